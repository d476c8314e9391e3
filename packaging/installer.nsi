; The Windows installer: for one user, with no elevation, or for all users. windows.py gives the ${…} values.
; docs/using/installing.md has its options and exit codes.

!if /FileExists "${NSISDIR}\Stubs\lzma_solid-amd64-unicode" ; the NSIS for Windows has 32-bit installers only
  Target amd64-unicode
!else
  Unicode true
!endif
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
SetCompressorDictSize 64 ; wide enough to store the two programs' shared code once

!include MUI2.nsh
!include FileFunc.nsh
!include LogicLib.nsh
!include WinVer.nsh

; cmd.exe drops the first and last quotes of a line that starts with one.
!ifdef NSIS_WIN32_MAKENSIS
  !uninstfinalize 'call "${PYTHON}" "${SIGNING}" "%1"' = 0
!else
  !uninstfinalize '"${PYTHON}" "${SIGNING}" "%1"' = 0
!endif

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\WildYield"
!define PROGRAM "$INSTDIR\${WINDOWED}.exe"

Name "WildYield"
OutFile "${OUTPUT}"
BrandingText "WildYield ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_PAGE_CUSTOMFUNCTION_SHOW OfferToRun
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Japanese

LangString RUNNING ${LANG_ENGLISH} "WildYield is running, or its folder is read-only. Save your work, close WildYield, and try again."
LangString RUNNING ${LANG_JAPANESE} "WildYield が起動中か、フォルダーが読み取り専用です。作業を保存して WildYield を終了し、再試行してください。"
LangString OCCUPIED ${LANG_ENGLISH} "Another program is in this folder. Choose an empty one."
LangString OCCUPIED ${LANG_JAPANESE} "このフォルダーには別のプログラムがあります。空のフォルダーを選んでください。"
LangString FOR_ALL ${LANG_ENGLISH} "Install WildYield for everyone who uses this PC? Choose No to install it for this account alone."
LangString FOR_ALL ${LANG_JAPANESE} "この PC のすべてのユーザー用に WildYield をインストールしますか? このアカウントだけで使う場合は「いいえ」を選んでください。"
LangString NOT_ADMIN ${LANG_ENGLISH} "This changes WildYield for all users, which needs an administrator. Right-click this file, and choose Run as administrator."
LangString NOT_ADMIN ${LANG_JAPANESE} "すべてのユーザー用の WildYield を変更するには管理者の権限が必要です。このファイルを右クリックし、「管理者として実行」を選んでください。"
LangString TOO_OLD ${LANG_ENGLISH} "WildYield needs Windows 10 version 1809 or later."
LangString TOO_OLD ${LANG_JAPANESE} "WildYield には Windows 10 バージョン 1809 以降が必要です。"

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "WildYield"
VIAddVersionKey /LANG=0 FileDescription "WildYield installer"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "The WildYield authors, MIT licence"

; A running program's file cannot be opened for writing.
!macro RequireClosed FILE
  ${DoWhile} ${FileExists} "${FILE}"
    ClearErrors
    FileOpen $0 "${FILE}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(RUNNING)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Only what we put there. Anything that the user saved in the folder stays.
!macro RemoveProgram
  !insertmacro RequireClosed "${PROGRAM}"
  !insertmacro RequireClosed "$INSTDIR\wildyield.exe"
  RMDir /r "$INSTDIR\_internal"
  Delete "${PROGRAM}"
  Delete "$INSTDIR\wildyield.exe"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Var IsForAll

!macro Stop TEXT CODE
  MessageBox MB_ICONSTOP "${TEXT}" /SD IDOK
  SetErrorLevel ${CODE}
  Quit
!macroend

; From here on SHCTX and $SMPROGRAMS are the machine's, not the user's.
!macro UseAllUsers
  UserInfo::GetAccountType
  Pop $0
  ${If} $0 != Admin
    !insertmacro Stop "$(NOT_ADMIN)" 740 ; Windows's own code for "elevation required"
  ${EndIf}
  StrCpy $IsForAll 1
  SetShellVarContext all
!macroend

Function .onInit
  ${IfNot} ${AtLeastBuild} 17763
    !insertmacro Stop "$(TOO_OLD)" 4
  ${EndIf}
  SetRegView 64
  UserInfo::GetAccountType
  Pop $2
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 /ALLUSERS $1
  ${IfNot} ${Errors}
    !insertmacro UseAllUsers
  ${ElseIf} $2 == Admin
  ${AndIf} ${Cmd} `MessageBox MB_YESNO|MB_ICONQUESTION "$(FOR_ALL)" /SD IDNO IDYES`
    !insertmacro UseAllUsers
  ${EndIf}
  ${If} $INSTDIR == "" ; no /D was given
    ReadRegStr $INSTDIR SHCTX "${UNINSTALL_KEY}" InstallLocation
  ${EndIf}
  ${If} $INSTDIR == ""
  ${AndIf} $IsForAll == 1
    StrCpy $INSTDIR "$PROGRAMFILES64\WildYield"
  ${ElseIf} $INSTDIR == ""
    StrCpy $INSTDIR "$LOCALAPPDATA\Programs\WildYield"
  ${EndIf}
FunctionEnd

Function un.onInit
  SetRegView 64
  ReadRegStr $0 HKLM "${UNINSTALL_KEY}" InstallLocation
  ${If} $0 == $INSTDIR
    !insertmacro UseAllUsers
  ${EndIf}
FunctionEnd

; Started from here, the program would run as the administrator.
Function OfferToRun
  ${If} $IsForAll == 1
    SendMessage $mui.FinishPage.Run ${BM_SETCHECK} ${BST_UNCHECKED} 0
    ShowWindow $mui.FinishPage.Run ${SW_HIDE}
  ${EndIf}
FunctionEnd

Section
  ${If} ${FileExists} "$INSTDIR\_internal\*.*"
  ${AndIfNot} ${FileExists} "$INSTDIR\_internal\resources\licences.txt"
  ${AndIfNot} ${FileExists} "${PROGRAM}"
    !insertmacro Stop "$(OCCUPIED)" 3
  ${EndIf}
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\Uninstall WildYield.exe"
  CreateShortcut "$SMPROGRAMS\WildYield.lnk" "${PROGRAM}"

  WriteRegStr SHCTX "Software\Classes\.wildyield" "" "WildYield.Project"
  WriteRegStr SHCTX "Software\Classes\WildYield.Project" "" "WildYield project"
  WriteRegStr SHCTX "Software\Classes\WildYield.Project\DefaultIcon" "" '"${PROGRAM}",0'
  WriteRegStr SHCTX "Software\Classes\WildYield.Project\shell\open\command" "" '"${PROGRAM}" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr SHCTX "${UNINSTALL_KEY}" DisplayName "WildYield"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" DisplayIcon "${PROGRAM}"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" Publisher "The WildYield authors"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\Uninstall WildYield.exe"'
  WriteRegStr SHCTX "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\Uninstall WildYield.exe" /S'
  WriteRegDWORD SHCTX "${UNINSTALL_KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD SHCTX "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD SHCTX "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\Uninstall WildYield.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\WildYield.lnk"
  DeleteRegKey SHCTX "Software\Classes\.wildyield"
  DeleteRegKey SHCTX "Software\Classes\WildYield.Project"
  DeleteRegKey SHCTX "${UNINSTALL_KEY}"
  SetShellVarContext current
  RMDir /r "$LOCALAPPDATA\WildYield\Cache" ; compiled code only: settings and unsaved work stay
  !insertmacro AnnounceFileTypes
SectionEnd

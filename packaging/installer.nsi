; The Windows installer: for one user, with no elevation. windows.py gives the ${…} values.
; Silent: /S, and last of all /D=FOLDER to choose the folder. It exits 2 if the program is running.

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
!include LogicLib.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\WildYield"
!define PROGRAM "$INSTDIR\${WINDOWED}.exe"

Name "WildYield"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\WildYield"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
BrandingText "WildYield ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Japanese

LangString RUNNING ${LANG_ENGLISH} "WildYield is running, or its folder is read-only. Save your work, close WildYield, and try again."
LangString RUNNING ${LANG_JAPANESE} "WildYield が起動中か、フォルダーが読み取り専用です。作業を保存して WildYield を終了し、再試行してください。"
LangString OCCUPIED ${LANG_ENGLISH} "Another program is in this folder. Choose an empty one."
LangString OCCUPIED ${LANG_JAPANESE} "このフォルダーには別のプログラムがあります。空のフォルダーを選んでください。"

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

Section
  ${If} ${FileExists} "$INSTDIR\_internal\*.*"
  ${AndIfNot} ${FileExists} "$INSTDIR\_internal\resources\licences.txt"
  ${AndIfNot} ${FileExists} "${PROGRAM}"
    MessageBox MB_ICONSTOP "$(OCCUPIED)" /SD IDOK
    SetErrorLevel 3
    Quit
  ${EndIf}
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\Uninstall WildYield.exe"
  CreateShortcut "$SMPROGRAMS\WildYield.lnk" "${PROGRAM}"

  WriteRegStr HKCU "Software\Classes\.wildyield" "" "WildYield.Project"
  WriteRegStr HKCU "Software\Classes\WildYield.Project" "" "WildYield project"
  WriteRegStr HKCU "Software\Classes\WildYield.Project\DefaultIcon" "" '"${PROGRAM}",0'
  WriteRegStr HKCU "Software\Classes\WildYield.Project\shell\open\command" "" '"${PROGRAM}" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "WildYield"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${PROGRAM}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The WildYield authors"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\Uninstall WildYield.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\Uninstall WildYield.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\Uninstall WildYield.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\WildYield.lnk"
  RMDir /r "$LOCALAPPDATA\WildYield\Cache" ; compiled code only: settings and unsaved work stay
  DeleteRegKey HKCU "Software\Classes\.wildyield"
  DeleteRegKey HKCU "Software\Classes\WildYield.Project"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro AnnounceFileTypes
SectionEnd

"""Build the Windows installer under Debian's wine, and try it from installing to uninstalling, with no network.

This is a test build. With --reuse it tries the last one again.
"""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import signing
import windows
import wine_setup
from common import DIST, ROOT, VERSION, WINDOWED, run
from trial import isolated, require, time_window, try_program

USER = "山田 太郎"
SUFFIX = "-TEST-BUILD"
RESULTS = DIST / "wine-test"
CERTIFICATE = wine_setup.HOME / "throwaway.pem"


def build() -> None:
    environment = wine_setup.new_prefix("builder", "builder")
    run("wine", wine_setup.PYTHON / "python.exe", ROOT / "packaging" / "build.py", "--freeze", environment=environment)
    run("wineserver", "--wait", environment=environment)
    folder = ROOT / "build" / "win32" / "frozen" / "WildYield"
    stand_ins = {dll.name for dll in wine_setup.DLLS.glob("*.dll")}
    require(
        not [file for file in folder.rglob("*.dll") if file.name.lower() in stand_ins], "no stand-in DLL is shipped"
    )
    with tempfile.TemporaryDirectory() as keys:
        os.environ[signing.VARIABLE] = throwaway_signer(Path(keys))
        windows.wrap(folder, SUFFIX)


def throwaway_signer(folder: Path) -> str:
    """Stands in for the maintainer's command, with a certificate that nothing trusts."""
    key, subject = folder / "key.pem", ("-subj", "/CN=WildYield test build", "-addext", "extendedKeyUsage=codeSigning")
    new = ("req", "-x509", "-newkey", "rsa:2048", "-noenc", "-days", "7")
    run("openssl", *new, *subject, "-keyout", key, "-out", CERTIFICATE, stderr=subprocess.DEVNULL)
    sign = shlex.join(["osslsigncode", "sign", "-certs", str(CERTIFICATE), "-key", str(key), "-h", "sha256"])
    return shlex.join(["sh", "-c", sign + ' -in "$0" -out "$0.signed" >/dev/null && mv "$0.signed" "$0"'])


def require_signatures(installer: Path, folder: Path) -> None:
    binaries = signing.binaries_in(folder)
    unsigned = [file.name for file in binaries if not signing.is_signed(file)]
    require(not unsigned, f"all {len(binaries)} installed binaries are signed {unsigned or ''}")
    for file in (installer, *folder.glob("*.exe")):
        run("osslsigncode", "verify", "-CAfile", CERTIFICATE, "-in", file, stdout=subprocess.DEVNULL)


class Windows:
    """A clean one, for USER."""

    def __init__(self) -> None:
        self.environment = wine_setup.new_prefix("officer", USER)
        self.drive = Path(self.environment["WINEPREFIX"]) / "drive_c"
        self.home = self.drive / "users" / USER

    def run(self, *words: str | Path) -> None:
        run("wine", *words, environment=self.environment)
        run("wineserver", "--wait", environment=self.environment)

    def has_key(self, key: str) -> bool:
        nowhere = subprocess.DEVNULL  # not a pipe: the services that wine starts would hold it open
        words = ["wine", "reg", "query", key]
        return subprocess.call(words, env=os.environ | self.environment, stdout=nowhere, stderr=nowhere) == 0

    def traces(self, hive: str, menus: Path) -> list[bool]:
        """The file type, the entry among the installed programs, and the Start menu's."""
        keys = (r"Classes\.wildyield", r"Microsoft\Windows\CurrentVersion\Uninstall\WildYield")
        return [*(self.has_key(rf"{hive}\Software\{key}") for key in keys), any(menus.rglob("WildYield.lnk"))]


def try_for_one_user(installer: Path) -> None:
    pc = Windows()
    environment, home, wine = pc.environment, pc.home, pc.run
    folder = home / "AppData" / "Local" / "Programs" / "WildYield"
    wine(installer, "/S")
    require((folder / "wildyield.exe").exists() and all(pc.traces("HKCU", home)), f"it installs for {USER}")
    require(not any(pc.traces("HKLM", pc.drive / "ProgramData")), "and for nobody else")
    require_signatures(installer, folder)
    users_file, old_file = folder / "my plan.wildyield", folder / "_internal" / "from an older version.dll"
    for file in (users_file, old_file):
        file.touch()
    wine(installer, "/S")
    require(
        users_file.exists() and not old_file.exists(), "an upgrade removes the old program and keeps the user's file"
    )

    shutil.rmtree(RESULTS, ignore_errors=True)
    RESULTS.mkdir()
    run("mount", "--bind", "--read-only", folder, folder)
    with subprocess.Popen(
        ["wine", "cmd"], env=os.environ | environment, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL
    ):
        pc.has_key("HKCU")  # Windows is up, and stays up, so that its own start is not timed
        time_window(["wine", str(folder / f"{WINDOWED}.exe")], environment, "WildYield", RESULTS / "first-start.png")
        try_program(["wine", str(folder / "wildyield.exe")], environment, RESULTS)
        shutil.copyfile(RESULTS / "計画.wildyield", home / "北 unit.wildyield")
        # Windows lays the user's file types over the machine's. wine 8.0 reads only the machine's.
        run(
            "wine",
            "reg",
            "copy",
            r"HKCU\Software\Classes",
            r"HKLM\Software\Classes",
            "/s",
            "/f",
            environment=environment,
        )
        double_click = ["wine", "start", "/wait", rf"C:\users\{USER}\北 unit.wildyield"]
        time_window(double_click, environment, "unit.*WildYield", RESULTS / "double-click.png")
    run("wineserver", "--wait", environment=environment)
    run("umount", folder)

    wine(folder / "Uninstall WildYield.exe", "/S")
    is_clean = list(folder.iterdir()) == [users_file] and not any(pc.traces("HKCU", home))
    require(is_clean, "it uninstalls, and leaves only the user's file")


def try_for_all_users(installer: Path) -> None:
    """wine's user is always an administrator, so the refusal of one who is not cannot be tried here."""
    pc = Windows()
    folder, menus = pc.drive / "Program Files" / "WildYield", pc.drive / "ProgramData"
    pc.run(installer, "/S", "/ALLUSERS")
    require((folder / "wildyield.exe").exists() and all(pc.traces("HKLM", menus)), "it installs for all users")
    require(not any(pc.traces("HKCU", pc.home)), "and puts nothing in the administrator's own account")
    run("mount", "--bind", "--read-only", folder, folder)
    pc.run(folder / "wildyield.exe", "self-test")
    run("umount", folder)
    print("ok: from Program Files it passes its self-test")
    pc.run(installer, "/S", r"/D=C:\Apps\WildYield")
    pc.run(folder / "Uninstall WildYield.exe", "/S")
    require(not folder.exists() and not any(pc.traces("HKLM", menus)), "it uninstalls for all users")
    is_kept = (pc.drive / "Apps" / "WildYield" / "wildyield.exe").exists() and all(pc.traces("HKCU", pc.home))
    require(is_kept, "and leaves a user's own copy, in the folder that they chose")


def try_zip(archive: Path) -> None:
    """As on a PC where nothing may be installed: unpacked on the desktop, and run from there."""
    pc = Windows()
    shutil.unpack_archive(archive, pc.home / "デスクトップ")
    pc.run(pc.home / "デスクトップ" / "WildYield" / "wildyield.exe", "self-test", "herd")
    print("ok: the zip runs")


def main() -> None:
    if "--offline" not in sys.argv:
        wine_setup.require_tools()
        wine_setup.set_up_python()
        wine_setup.build_missing_dlls()
        isolated(__file__)
        return
    if "--reuse" not in sys.argv:
        build()
    try_for_one_user(installer := DIST / f"WildYield-{VERSION}-windows{SUFFIX}.exe")
    try_for_all_users(installer)
    try_zip(DIST / f"WildYield-{VERSION}-windows{SUFFIX}-portable.zip")
    print(f"Look at the pictures in {RESULTS.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()

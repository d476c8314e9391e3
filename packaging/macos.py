"""The app bundle in a disk image."""

import os
import platform
import shutil
from pathlib import Path

from common import DIST, ROOT, VERSION, WORK, announce, run


def wrap(app: Path) -> Path:
    # The kernels were added after PyInstaller signed the bundle, so it is sealed again. "-" signs with no identity.
    identity = os.environ.get("MACOS_SIGN_IDENTITY")
    hardened = ("--options", "runtime", "--timestamp", "--entitlements", ROOT / "packaging" / "entitlements.plist")
    run("codesign", "--force", "--sign", identity or "-", *(hardened if identity else ()), app)
    stage = WORK / "image"
    shutil.rmtree(stage, ignore_errors=True)
    run("ditto", app, stage / app.name)
    (stage / "Applications").symlink_to("/Applications")
    image = DIST / f"WildYield-{VERSION}-macos-{platform.machine()}.dmg"
    run("hdiutil", "create", "-ov", "-volname", "WildYield", "-format", "ULMO", "-srcfolder", stage, image)
    if identity and (profile := os.environ.get("MACOS_NOTARY_PROFILE")):
        run("xcrun", "notarytool", "submit", image, "--keychain-profile", profile, "--wait")
        run("xcrun", "stapler", "staple", image)
    announce(image)
    return image

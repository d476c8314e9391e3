import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["WILDYIELD_LANGUAGE"] = "en"
os.environ["OPENBLAS_NUM_THREADS"] = "1"
if os.name == "nt":  # off the screen, Qt on Windows has no fonts unless it is told where they are
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"]) / "Fonts"))

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def kernel_cache():
    """Kept between runs, so that each kernel is compiled only when it has changed."""
    return ROOT / "build" / "kernels"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch, kernel_cache):
    """No test sees the user's own settings, or another test's."""
    monkeypatch.setenv("WILDYIELD_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("WILDYIELD_CACHE", str(kernel_cache))
    return tmp_path / "home"


@pytest.fixture(scope="session")
def shared():
    """Data that may be tested on but not shipped."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent, and its data may not be copied into the project")
    return folder

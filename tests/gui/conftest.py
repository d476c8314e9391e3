import gc
import threading

import pytest
from PySide6.QtCore import QEvent

from gui.shell.application import application
from gui.shell.window import MainWindow
from tests.support.officer import Officer


@pytest.fixture(scope="session")
def qapp():
    return application()


@pytest.fixture
def officer(qtbot, qapp):
    """The real window on the example. A test that leaves a thread or a question behind fails."""
    window = MainWindow()
    window.showNormal()
    window.resize(1366, 740)
    officer = Officer(qtbot, window)
    officer.activate()
    officer.settle()
    yield officer
    officer.stop()
    window.shut_down()
    window.close()
    window.deleteLater()
    qapp.clipboard().clear()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith(("worker", "recovery", "lookout"))]
    assert not officer.unexpected
    assert not officer.expected

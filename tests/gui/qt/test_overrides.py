"""An error in a method that Qt calls is an error, and not the end of the process."""

import importlib
import inspect
import pkgutil

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QWidget

import gui
from gui.qt.overrides import guarded, overrides_of


def test_an_index_error_inside_a_call_to_qt_comes_back_whole(qapp):
    @guarded
    class Faulty(QWidget):
        def customEvent(self, event):
            return self.children()[1]

    with pytest.raises(IndexError):
        QApplication.sendEvent(Faulty(), QEvent(QEvent.Type.User))


def test_every_override_is_guarded(qapp):
    modules = [importlib.import_module(found.name) for found in pkgutil.walk_packages(gui.__path__, "gui.")]
    methods = [
        vars(kind)[name]
        for module in modules
        for _name, kind in inspect.getmembers(module, inspect.isclass)
        if kind.__module__ == module.__name__
        for name in overrides_of(kind)
    ]
    assert len(methods) > 40
    assert [method.__qualname__ for method in methods if not hasattr(method, "__wrapped__")] == []

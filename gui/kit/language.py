"""The window's language: ours, and that of Qt's own dialogs."""

import os

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from engine.text.language import current_language, use_language


def speak(name: str) -> None:
    """A language's code, or anything else to follow the system."""
    system = os.environ.get("WILDYIELD_LANGUAGE") or next(iter(QLocale.system().uiLanguages()), "en")
    use_language(system if name == "system" else name)
    app = QCoreApplication.instance()
    assert app
    for old in app.findChildren(QTranslator):
        app.removeTranslator(old)
        old.deleteLater()
    translator = QTranslator(app)
    if translator.load(f"qtbase_{current_language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        app.installTranslator(translator)

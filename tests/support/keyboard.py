"""Keys for whichever widget has the keyboard, as a person's would arrive."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication


def send_key(key, modifiers=Qt.KeyboardModifier.NoModifier, text="", held=False):
    target = QApplication.focusWidget() or QApplication.activeWindow()
    assert target, "no window has the keyboard"
    QApplication.sendEvent(target, QKeyEvent(QEvent.Type.KeyPress, key, modifiers, text, held))
    QApplication.processEvents()


def type_text(text):
    for character in text:
        send_key(ord(character.upper()), text=character)


def press(*names, held=False):
    for name in names:
        combination = QKeySequence(name)[0]
        text = " " if name == "Space" else ""
        send_key(combination.key(), combination.keyboardModifiers(), text, held)


def choose(window, text):
    """Triggers the menu item that begins with `text`, and returns the dialog that it opens."""
    menus = [action.menu() for action in window.menuBar().actions()]
    (item,) = [a for menu in menus for a in menu.actions() if a.text().startswith(text)]
    item.trigger()
    QApplication.processEvents()
    return QApplication.activeWindow()

import threading

import tiny
from driver import accept, answering, choose, click, trigger, wait_until
from laid_out import laid_out
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from stowgui.drawing.pdf import tables
from stowgui.ui.dialogs.pdf import PdfDialog


def test_the_dialog_opens_before_its_pages_are_laid_out(open_window):
    window = open_window(tiny.plan(tiny.ship("@.."), tiny.lot("a", 0, 1, chassis=("V1",)), a="1-A3"))
    dialog = PdfDialog(window, window.document.evaluation)
    assert (dialog.booklet.pages, dialog.ok.isEnabled()) == ([], False)
    dialog.show()
    click(dialog.sections["summary"])
    wait_until(dialog.ok.isEnabled)
    titles = [page.title for page in dialog.booklet.pages]
    assert ("Stowage plan" in titles, titles[-1]) == (False, "Chassis numbers and weights")
    dialog.reject()


def test_the_preview_answers_while_a_slow_work_order_is_found(open_window, monkeypatch):
    answered, waits, usual = threading.Event(), [], tables.work_list
    monkeypatch.setattr(tables, "work_list", lambda *given: waits.append(answered.wait(5)) or usual(*given))
    window = open_window(tiny.plan(tiny.ship("@.."), tiny.lot("a", 0, 1), a="1-A3"))
    dialog = PdfDialog(window, window.document.evaluation)
    wait_until(lambda: len(dialog.booklet.pages) > 1)
    answered.set()
    wait_until(dialog.ok.isEnabled)
    assert waits == [True, True]


def test_the_dialog_and_the_status_line_tell_of_missing_glyphs(open_window, tmp_path):
    def read_the_warning(dialog):
        assert dialog.warning.isVisible()
        assert "print as boxes" in dialog.warning.text()
        wait_until(dialog.ok.isEnabled)
        accept(dialog)

    window = open_window(tiny.plan(tiny.ship("@.."), tiny.lot("a", 0, 1, model="\U0010fffd"), a="1-A3"))
    with answering(read_the_warning, choose(tmp_path / "V12.3")):
        trigger(window, "pdf")
    assert (tmp_path / "V12.3.pdf").exists()
    assert "print as boxes" in window.statusBar().currentMessage()


def test_a_terminal_s_pack_has_one_port_at_a_time_and_a_tick_makes_it_one_s_own(open_window):
    def titles():
        wait_until(dialog.ok.isEnabled)
        return [page.title for page in dialog.booklet.pages]

    window = open_window(laid_out())
    dialog = PdfDialog(window, window.document.evaluation)
    dialog.show()
    QTest.keyClicks(dialog.pack, "A port")
    dialog.ports.item(1).setCheckState(Qt.CheckState.Checked)
    assert "B – discharge: Deck 1" in titles()
    assert not any(title.startswith(("A ", "C ", "Stowage plan")) for title in titles())
    click(dialog.sections["summary"])
    assert (dialog.pack.currentText(), titles()[0]) == ("Your own choice", "Stowage plan")
    assert not dialog.sections["goods"].isVisible()
    dialog.reject()

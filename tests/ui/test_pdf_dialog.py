import tiny
from driver import accept, answering, choose, click, trigger, wait_until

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
    assert "show as boxes" in window.statusBar().currentMessage()

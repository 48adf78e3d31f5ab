from driver import accept, answering, choose, click, trigger
from ferry import ship, stowed, trailer
from PySide6.QtWidgets import QPushButton

from stowgui.ui.rules.dialog import RulesDialog


def push(dialog, text, path):
    with answering(choose(path)):
        click(next(button for button in dialog.findChildren(QPushButton) if button.text().startswith(text)))


def test_a_carrier_changes_a_copy_of_the_tables_and_the_plan_is_judged_by_it(open_window, tmp_path):
    ours = tmp_path / "ours.toml"
    window = open_window(stowed(ship(), trailer("a", "3"), trailer("b", "5.1"), a="1:8P", b="1:6P"))
    dialog = RulesDialog(window, window.document.plan)
    assert dialog.segregation.levels.rows.text(0, 2) == "2"
    push(dialog, "Save a copy", ours)
    ours.write_text(ours.read_text().replace("open = [{ along = 12 }", "open = [{ along = 20 }"))
    push(dialog, "Add from file", ours)
    assert dialog.segregation.distances.rows.text(3, 3) == "20 m along, or 12 m across, or 1 deck"
    assert "the carrier's own tables" in dialog.segregation.caution.text()

    def bring(opened):
        opened.segregation.use(dialog.segregation.own, {})
        accept(opened)

    def warnings():
        return [warning.text for warning in window.workspace.findings.verdict.warnings if warning.is_fault]

    assert warnings() == []
    with answering(bring):
        trigger(window, "rules")
    assert warnings() == [
        "leaving A, a, class 3, on deck 1 needs 20 m fore and aft from b (now 12 m), class 5.1"
    ]
    trigger(window, "undo")
    assert warnings() == []


def test_a_voyage_without_dangerous_goods_has_no_such_tab(open_window):
    window = open_window(stowed(ship(), trailer("a"), a="1:8P"))
    tabs = RulesDialog(window, window.document.plan).tabs
    assert [tabs.isTabVisible(tab) for tab in range(tabs.count())] == [True, True, False]

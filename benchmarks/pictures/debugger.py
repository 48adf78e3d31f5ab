"""The debugger on the teaching sample, at a decision that is tried a second way."""

from screen import close

from pictures.saving import open_small_window, save_widget
from stowgui.drawing.scene import View
from stowgui.planning.methods import STUDY_METHOD
from stowgui.planning.study.verdicts import Suitability
from stowgui.samples.bundled import sample_plan

FIRST_STEP = 150
"""By then the tree has some branches."""
SHOWN = {Suitability.OPEN, Suitability.CONFLICT}


def take() -> None:
    window = open_small_window(sample_plan("backtracking"))
    window.document.show_view(View.BLOCKS)
    window.runs.choose_method(STUDY_METHOD)
    window.runs.begin_steps(steps=1500)
    session = window.runs.session
    session.go_to(FIRST_STEP)
    while session.current and not (
        session.current.retried and {option.suitability for option in session.options} >= SHOWN
    ):
        session.move(1)
    save_widget(window, "debugger")
    close(window)

"""Choosing the part of a drawing that shows a deck, and giving it a scale and an origin."""

from pathlib import Path

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtWidgets import QWidget

from stowgui.model.design import FAR_M
from stowgui.model.errors import InputError
from stowgui.model.picture import Picture, Spot
from stowgui.ui.editor.fields import select_all_on_focus
from stowgui.ui.editor.pictures.reading import KINDS, Sheet, read_sheet
from stowgui.ui.editor.pictures.view import SheetView
from stowgui.ui.file_dialogs import open_path
from stowgui.ui.widgets import STRETCH, Dialog, button, decimal_box, label, row, tell, whole_box, wrap_layout

_TITLE = "Drawing"
_LEAST_SPAN = 0.01
"""Of the sheet's width. Two points closer than this give no useful scale."""


class PictureDialog(Dialog):
    @classmethod
    def place(
        cls, parent: QWidget, deck: str, present: Picture | None, other: Picture | None
    ) -> Picture | None:
        """It starts from the deck's `present` picture, or from the sheet and scale of an `other` deck's."""
        known = present or other
        try:
            opened = known and (known.file, read_sheet(known.file, known.page))
        except InputError:
            opened = None
        if not (opened := opened or _chosen_sheet(parent)):
            return None
        dialog = cls(parent, deck, *opened)
        if known and known.file.name == opened[0].name:
            dialog.start_from(known, is_this_deck=known is present)
        return dialog.picture if dialog.run() else None

    def __init__(self, parent: QWidget, deck: str, file: Path, sheet: Sheet) -> None:
        super().__init__(parent, f"Drawing of deck {deck}", "Trace over it")
        self.file, self._deck = file, deck
        self.view = SheetView(sheet.image)
        self.step, self.file_name = label(role="heading", wrap=True), label(role="muted")
        self.page = whole_box(1, 1, sheet.pages)
        self.distance = decimal_box(0, 0, FAR_M, " m", "not given")
        self.aft = decimal_box(0, -FAR_M, FAR_M, " m")
        self._pages = wrap_layout(row(label("Page"), self.page))
        self.page.valueChanged.connect(self._turn_page)
        self.view.marked.connect(self._show_marks)
        select_all_on_focus(self.distance, self.aft, self.page)
        self.distance.setKeyboardTracking(True)
        self.distance.valueChanged.connect(self._show_step)
        figures = row(
            label("Distance between the points"),
            self.distance,
            label("    The aft point is"),
            self.aft,
            label("forward of the aft end of the cargo decks"),
            STRETCH,
        )
        top = row(
            self.step, self.file_name, self._pages, button("Other file…", self._other_file), grow=self.step
        )
        beside = (
            button("Start again", self._clear),
            label("Turn the mouse wheel to zoom. Drag with the right button to pan.", "muted"),
        )
        self.fill(top, self.view, figures, grow=self.view, beside=beside)
        self.fit(1240, 800)
        self._show_file(sheet)

    @property
    def picture(self) -> Picture | None:
        crop, points = self.view.crop, self.view.points
        if (
            not crop
            or len(points) < 2
            or QLineF(*points).length() < _LEAST_SPAN
            or self.distance.value() < 0.1
        ):
            return None
        return Picture(
            file=self.file,
            page=self.page.value(),
            crop=(_spot(crop.topLeft()), _spot(crop.bottomRight())),
            aft=_spot(points[0]),
            fore=_spot(points[1]),
            distance_m=self.distance.value(),
            aft_m=self.aft.value(),
        )

    def start_from(self, known: Picture, is_this_deck: bool) -> None:
        self.page.setValue(known.page)
        self.distance.setValue(known.distance_m)
        self.aft.setValue(known.aft_m)
        if is_this_deck:
            self.view.crop = QRectF(QPointF(*known.crop[0]), QPointF(*known.crop[1]))
            self.view.points = [QPointF(*known.aft), QPointF(*known.fore)]
        else:
            self.view.usual_span = QPointF(*known.fore) - QPointF(*known.aft)
        self._show_step()

    def _show_marks(self) -> None:
        if len(self.view.points) == 2 and not self.distance.value():
            self.distance.setFocus()
            self.distance.selectAll()
        self._show_step()

    def _show_step(self) -> None:
        points = self.view.points
        if not self.view.crop:
            step = f"1. Drag a box around deck {self._deck}."
        elif not points and self.view.usual_span is not None:
            step = "2. Click the same aft point on this deck's centreline as on the other decks."
        elif not points:
            step = "2. Click a point on the centreline at the stern. The aft end of the cargo decks is best."
        elif len(points) == 1:
            step = (
                "3. Click a point on the centreline near the bow. You must know its distance from the first."
            )
        elif QLineF(*points).length() < _LEAST_SPAN:
            step = "The points are too close to give a scale. Drag them apart."
        else:
            step = (
                "Drag a point to correct it." if self.picture else "4. Type the distance between the points."
            )
        self.step.setText(step)
        self.ok.setEnabled(self.picture is not None)

    def _show_file(self, sheet: Sheet) -> None:
        self.view.show_sheet(sheet.image)
        self.file_name.setText(self.file.name)
        self.page.setMaximum(sheet.pages)
        self.page.setSuffix(f" of {sheet.pages}")
        self._pages.setVisible(sheet.pages > 1)
        self._clear()

    def _clear(self) -> None:
        self.view.crop, self.view.points, self.view.usual_span = None, [], None
        self.view.fit_all()
        self._show_step()

    def _turn_page(self, page: int) -> None:
        try:
            self._show_file(read_sheet(self.file, page))
        except InputError as error:
            self._clear()
            tell(self, _TITLE, str(error))

    def _other_file(self) -> None:
        if opened := _chosen_sheet(self):
            self.file = opened[0]
            self.page.setValue(1)
            self._show_file(opened[1])


def _chosen_sheet(parent: QWidget) -> tuple[Path, Sheet] | None:
    path = open_path(parent, "Open a drawing of the decks", KINDS)
    try:
        return (path, read_sheet(path)) if path else None
    except InputError as error:
        tell(parent, _TITLE, str(error))
        return None


def _spot(point: QPointF) -> Spot:
    return round(point.x(), 6), round(point.y(), 6)

"""What the planner knows of one leg: its consumables, and tanks that must stay at a level."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QScrollArea, QWidget

from stowgui.formats.plan_extras import MAX_GM_MARGIN_M
from stowgui.model.booklet import LegSetting, Mass
from stowgui.model.plan import Plan
from stowgui.stability.loads import setting_of
from stowgui.ui.widgets import Dialog, button, decimal_box, form, holding, label, menu_text

_FIGURES = (
    ("Weight", 0, " t"),
    ("LCG, from bay 1", -2000, " m"),
    ("TCG, to starboard", -2000, " m"),
    ("VCG, above the keel", -2000, " m"),
    ("Free-surface moment", 0, " t·m"),
)


class LegDialog(Dialog):
    def __init__(self, parent: QWidget, plan: Plan, leg: int, levels: dict[str, float]) -> None:
        """`levels` are the tonnes now proposed for each tank."""
        super().__init__(parent, f"Leaving {plan.voyage.title(leg)}", "Apply")
        booklet = plan.ship.design.stability
        assert booklet
        self._plan, self._leg, self._usual = plan, leg, booklet.consumables
        setting = setting_of(plan, leg)
        self.consumables = [
            decimal_box(0, least, 2000 if least else 1e6, unit) for _, least, unit in _FIGURES
        ]
        self._show(setting.consumables or self._usual)
        held, tanks = dict(setting.held), QGridLayout()
        self.holds = {tank.name: QCheckBox(menu_text(tank.name)) for tank in booklet.tanks}
        self.levels = {
            tank.name: decimal_box((levels | held).get(tank.name, 0), 0, tank.t, f" of {tank.t:,.0f} t")
            for tank in booklet.tanks
        }
        for at, (name, box) in enumerate(self.holds.items()):
            box.setChecked(name in held)
            box.toggled.connect(self.levels[name].setEnabled)
            self.levels[name].setEnabled(name in held)
            self.levels[name].setSingleStep(10)
            tanks.addWidget(box, at, 0)
            tanks.addWidget(self.levels[name], at, 1)
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setWidget(holding(tanks))
        self.onward = QCheckBox("Also on all later legs")
        self.margin = decimal_box(plan.gm_margin_m, 0, MAX_GM_MARGIN_M, " m")
        self.margin.setSingleStep(0.05)
        self.fill(
            form({"GM in hand, on every leg": self.margin}),
            label("Fuel, water and stores", "heading"),
            form({title: box for (title, _, _), box in zip(_FIGURES, self.consumables, strict=True)}),
            label("Tanks held at a level", "heading"),
            label("The least ballast is found with the others.", "muted"),
            area,
            self.onward,
            grow=area,
            beside=[button("Reset", self._reset)],
        )
        self.fit(420, 640)

    @property
    def plan(self) -> Plan:
        mass = Mass(*(box.value() for box in self.consumables))
        is_usual = all(abs(new - old) < 0.006 for new, old in zip(mass, self._usual, strict=True))
        held = tuple((name, self.levels[name].value()) for name, box in self.holds.items() if box.isChecked())
        legs = self._plan.voyage.legs[self._leg :][: None if self.onward.isChecked() else 1]
        settings = [setting for setting in self._plan.leg_settings if setting.leg not in legs]
        if held or not is_usual:
            settings += [LegSetting(leg, None if is_usual else mass, held) for leg in legs]
        settings.sort(key=lambda setting: setting.leg)
        return replace(self._plan, leg_settings=tuple(settings), gm_margin_m=self.margin.value())

    def _show(self, mass: Mass) -> None:
        for box, value in zip(self.consumables, mass, strict=True):
            box.setValue(value)

    def _reset(self) -> None:
        self._show(self._usual)
        for box in self.holds.values():
            box.setChecked(False)

"""What is known of one leg: its consumables and burn, and tanks that are held at a level or have been sounded."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QScrollArea, QWidget

from stowgui.formats.booklet_columns import CONSUMABLES
from stowgui.model.booklet import LegSetting, Mass, sum_consumables
from stowgui.model.leg_faults import leg_fault
from stowgui.model.plan import Plan
from stowgui.model.words import listed
from stowgui.stability.loads import LEFT_ON_ARRIVAL, setting_of
from stowgui.ui.editor.fields import select_all_on_focus
from stowgui.ui.editor.stability.pasting import ask_with_preview
from stowgui.ui.widgets import STRETCH, Dialog, button, decimal_box, form, label, menu_text, row, wrap_layout

_FAR_M = 2000
_MOST = 1e6
_BLANK = -0.01
"""A spin box at its minimum counts as blank."""


class LegDialog(Dialog):
    """Positions are shown as the booklet measures them."""

    def __init__(self, parent: QWidget, plan: Plan, leg: int, levels: dict[str, float]) -> None:
        """`levels` are the tonnes now proposed for each tank."""
        super().__init__(parent, f"Tanks on leaving {plan.voyage.title(leg)}", "Apply")
        assert plan.ship.design.stability
        self._plan, self._leg, self._booklet = plan, leg, plan.ship.design.stability
        setting, datum = setting_of(plan, leg), self._booklet.datum
        origin = "the booklet's datum" if datum.x_m else "bay 1's aft edge"
        figures = {
            "Weight": decimal_box(0, 0, _MOST, " t"),
            f"LCG, {'aft' if datum.aft_positive else 'forward'} of {origin}": decimal_box(
                0, -_FAR_M, _FAR_M, " m"
            ),
            f"TCG, to {'port' if datum.port_positive else 'starboard'}": decimal_box(
                0, -_FAR_M, _FAR_M, " m"
            ),
            "VCG, above the keel": decimal_box(0, -_FAR_M, _FAR_M, " m"),
            "Free-surface moment": decimal_box(0, 0, _MOST, " t·m"),
        }
        self.consumables, self.fault = list(figures.values()), label(role="trouble", wrap=True)
        usual_burn = f"{1 - LEFT_ON_ARRIVAL:.0%} (assumed)"
        self.burn = decimal_box(
            _BLANK if setting.burn_t is None else setting.burn_t, _BLANK, _MOST, " t", usual_burn
        )
        self.rest_empty = button("Set the rest to empty", self._empty_the_rest)
        self.sounded = QCheckBox("These levels were sounded on departure")
        self.onward, self._hint = QCheckBox("Also on all later legs"), label(role="muted", wrap=True)
        self.paste_table = button("Paste…", lambda: self._add_up(from_file=False))
        self.open_table = button("Open…", lambda: self._add_up(from_file=True))
        for each in (self.paste_table, self.open_table):
            each.setToolTip("Add up a table of this departure's tanks and stores")
        self.sounded.setChecked(setting.is_sounded)
        self._proposed = levels
        tanks = self._tank_area(setting)
        self._show(datum.printed(setting.consumables or self._booklet.consumables))
        select_all_on_focus(*self.consumables, self.burn, *self.levels.values())
        self.fill(
            row(label("Fuel, water and stores", "heading"), STRETCH, self.paste_table, self.open_table),
            form(figures | {"Used on this leg": self.burn}),
            label("Ballast", "heading"),
            row(self.sounded, STRETCH, self.rest_empty),
            self._hint,
            tanks,
            self.onward,
            self.fault,
            grow=tanks,
            beside=[button("Reset", self._reset)],
        )
        for box in (*self.consumables, self.burn, *self.levels.values()):
            box.valueChanged.connect(self._review)
        for tick in (self.sounded, *self.holds.values()):
            tick.toggled.connect(self._review)
        self._review()
        self.fit(480, 700)

    @property
    def plan(self) -> Plan:
        """A later leg that was sounded keeps its figures, and no other inherits a sounding or the burn."""
        setting, settings = self._setting(), {each.leg: each for each in self._plan.leg_settings}
        for leg in self._plan.voyage.legs[self._leg + 1 :] if self.onward.isChecked() else ():
            if not (own := setting_of(self._plan, leg)).is_sounded:
                held = own.held if setting.is_sounded else setting.held
                aboard_t = (setting.consumables or self._booklet.consumables).t
                burn_t = own.burn_t and min(own.burn_t, aboard_t)
                settings[leg] = LegSetting(leg, setting.consumables, held, burn_t=burn_t)
        settings[self._leg] = setting
        kept = tuple(settings[leg] for leg in sorted(settings) if settings[leg] != LegSetting(leg))
        return replace(self._plan, leg_settings=kept)

    def accept(self) -> None:
        # Enter in a box both ends its typing and presses the main button.
        if self.ok.isEnabled():
            super().accept()

    def _tank_area(self, setting: LegSetting) -> QWidget:
        held, tanks, grid = dict(setting.held), self._booklet.tanks, QGridLayout()
        self.holds = {tank.name: QCheckBox(menu_text(tank.name)) for tank in tanks}
        levels = held if setting.is_sounded else self._proposed | held
        self.levels = {
            tank.name: decimal_box(levels.get(tank.name, 0), _BLANK, tank.t, f" of {tank.t:,.0f} t", " ")
            for tank in tanks
        }
        for at, (name, tick) in enumerate(self.holds.items()):
            tick.setChecked(name in held or setting.is_sounded)
            self.levels[name].setSingleStep(10)
            grid.addWidget(tick, at, 0)
            grid.addWidget(self.levels[name], at, 1)
        grid.setRowStretch(len(tanks), 1)
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setWidget(wrap_layout(grid))
        self.sounded.toggled.connect(self._start_soundings)
        return area

    def _setting(self) -> LegSetting:
        mass, is_sounded = (
            self._booklet.datum.own(Mass(*(box.value() for box in self.consumables))),
            self.sounded.isChecked(),
        )
        is_usual = all(
            abs(new - old) < 0.006 for new, old in zip(mass, self._booklet.consumables, strict=True)
        )
        # A spin box rounds its maximum, which may then be more than the tank holds.
        levels = {
            tank.name: min(max(self.levels[tank.name].value(), 0), tank.t) for tank in self._booklet.tanks
        }
        held = tuple(
            (name, tonnes)
            for name, tonnes in levels.items()
            if (tonnes if is_sounded else self.holds[name].isChecked())
        )
        burn_t = None if self.burn.value() < 0 else self.burn.value()
        return LegSetting(self._leg, None if is_usual else mass, held, is_sounded, burn_t)

    def _review(self) -> None:
        is_sounded, fault = self.sounded.isChecked(), leg_fault(self._plan.ship.design, self._setting())
        for name, tick in self.holds.items():
            self.levels[name].setEnabled(is_sounded or tick.isChecked())
            tick.setEnabled(not is_sounded)
        self._hint.setText(
            "Type what each tank holds. The limits are checked with exactly this ballast."
            if is_sounded
            else (
                "Tick a tank to hold it at a fixed level. The program uses as little ballast as possible "
                "in the other tanks."
            )
        )
        blank = [name for name, box in self.levels.items() if box.isEnabled() and box.value() < 0]
        fault = fault or (f"no level is typed for {listed(blank, 3)}" if blank else "")
        self.rest_empty.setVisible(is_sounded and bool(blank))
        self.fault.setText(fault and f"{fault[0].upper()}{fault[1:]}.")
        self.ok.setEnabled(not fault)

    def _add_up(self, from_file: bool) -> None:
        if preview := ask_with_preview(
            self, CONSUMABLES, self._plan.ship.design, from_file, may_estimate=False
        ):
            self._show(sum_consumables(preview.rows))

    def _start_soundings(self, is_sounded: bool) -> None:
        """They start blank: the proposed ballast is only a target, and nobody has measured it."""
        self._hold_all(is_sounded)
        for name, box in self.levels.items():
            box.setValue(_BLANK if is_sounded else self._proposed.get(name, 0))

    def _empty_the_rest(self) -> None:
        for box in self.levels.values():
            box.setValue(max(box.value(), 0))

    def _hold_all(self, is_held: bool) -> None:
        for tick in self.holds.values():
            tick.setChecked(is_held)

    def _show(self, printed: Mass) -> None:
        for box, value in zip(self.consumables, printed, strict=True):
            box.setValue(value)

    def _reset(self) -> None:
        self._show(self._booklet.datum.printed(self._booklet.consumables))
        self.burn.setValue(_BLANK)
        self.sounded.setChecked(False)
        self._hold_all(False)

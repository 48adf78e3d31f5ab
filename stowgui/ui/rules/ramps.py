"""Which quay ramps can be used at each port."""

from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QScrollArea

from stowgui.model.carrier_rules import CarrierRules, RampOut
from stowgui.model.plan import Plan
from stowgui.ui.widgets import STRETCH, column, label, row, wrap_layout


class RampGrid(QScrollArea):
    def __init__(self, plan: Plan) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._plan = plan
        ship, ports, grid = plan.ship, range(len(plan.voyage.ports)), QGridLayout()
        grid.setHorizontalSpacing(28)
        self.boxes = {(gate, port): QCheckBox("out of use") for gate in ship.gates for port in ports}
        for port in ports:
            grid.addWidget(label(plan.voyage.title(port)), port + 1, 0)
        for at, gate in enumerate(ship.gates, 1):
            grid.addWidget(label(f"Ramp at {ship.panels[gate].name}", "heading"), 0, at)
            for port in ports:
                grid.addWidget(self.boxes[gate, port], port + 1, at)
        hint = label("Tick each port where a quay ramp cannot be lowered.", "muted")
        self.setWidget(wrap_layout(column(hint, row(grid, STRETCH), STRETCH, margin=8)))

    @property
    def ramps_out(self) -> tuple[RampOut, ...]:
        ship, voyage = self._plan.ship, self._plan.voyage
        ticked = {
            gate: [p for p in range(len(voyage.ports)) if self.boxes[gate, p].isChecked()]
            for gate in ship.gates
        }
        return tuple(
            RampOut(ship.panels[gate].name, tuple(voyage.calls[port] for port in ports))
            for gate, ports in ticked.items()
            if ports
        )

    def tick(self, rules: CarrierRules) -> None:
        for (gate, port), box in self.boxes.items():
            if gate in rules.gates_out(self._plan.ship, self._plan.voyage, port):
                box.setChecked(True)

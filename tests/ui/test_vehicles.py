import pytest
import tight
import tiny
from driver import CTRL, LEFT, NONE, click, click_row, key, pick_up, wait_until
from laid_out import laid_out
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from stowgui import api
from stowgui.drawing.port_colours import shades_of
from stowgui.drawing.scene import Colouring, Phase
from stowgui.drawing.symbols import AMBER
from stowgui.formats.verdict import State
from stowgui.ui.vehicles.finding import chassis_named


class Desk:
    """The window, zoomed to the lower deck as the ship leaves its first port."""

    def __init__(self, window):
        self.window, self.document, self.view = window, window.document, window.workspace.decks
        self.tool = window.workspace.vehicles
        self.document.show_moment(0)
        self.view.fit_deck(0)

    def car(self, lot, number=0):
        vehicles = self.document.plan.vehicles
        return next(car for car in vehicles if (car.lot, car.number) == (lot, number))

    def point(self, x, y, deck=0):
        return self.view.frames[deck].from_metres.map(QPointF(x, y)).toPoint()

    def on(self, car):
        return self.point(car.x, car.y, car.deck)

    def pick(self, car):
        click(self.view, self.on(car))
        click(self.view, self.on(car))

    def drag(self, start, end):
        pick_up(self.view, start)
        QTest.mouseMove(self.view, end)
        QTest.mouseRelease(self.view, LEFT, NONE, end)

    def shown(self):
        return {parked.vehicle for deck in (0, 1) for parked in self.view.standing(deck)}


@pytest.fixture
def desk(open_window):
    return Desk(open_window(laid_out()))


def test_vehicles_appear_close_up_in_the_chosen_colouring(desk):
    def colour_at_tail():
        car = desk.car("b")
        corner = (
            desk.point(car.x, car.y + 0.65) if car.heading % 180 == 0 else desk.point(car.x + 0.65, car.y)
        )
        return desk.view.grab().toImage().pixelColor(corner)

    assert colour_at_tail().rgb() in shades_of(desk.view.scene.port_colour(1).rgb())
    desk.document.colour_by(Colouring.POL)
    assert colour_at_tail().rgb() in shades_of(desk.view.scene.port_colour(0).rgb())
    desk.view.setFixedSize(400, 300)
    desk.view.fit_all()
    assert desk.view.standing(0) is None


def test_a_deck_that_changed_shows_its_parcels_until_it_is_laid_out_again(desk):
    plan = desk.document.plan
    desk.document.commit("Move", plan.exchanging(plan.parcels_of["b"], [tiny.parcel(plan, "b", "1-B3")]))
    assert desk.view.standing(0) is None
    assert len(desk.view.standing(1)) == 7


def test_the_arrow_keys_pan(desk):
    desk.view.zoom_by(2)
    left = desk.view.frames[0].left
    QTest.keyClick(desk.view, Qt.Key.Key_Right)
    assert desk.view.frames[0].left == left - 60


def test_hover_names_the_vehicle(desk):
    text = desk.tool.text_at(QPointF(desk.on(desk.car("a", 3))))
    assert text.splitlines()[0] == f"No. {desk.view.scene.parking.number(desk.car('a', 3))} · a · VIN000703"
    assert "A → C\n4.20 × 1.70 × 1.50 m" in text
    assert desk.tool.text_at(QPointF(desk.point(15, -4))) == ""


def test_a_click_selects_the_parcel_a_second_the_vehicle_and_escape_nothing(desk):
    car = desk.car("a", 3)
    click(desk.view, desk.on(car))
    assert [parcel.lot for parcel in desk.document.selection] == ["a"]
    assert desk.tool.picked.vehicles == []
    click(desk.view, desk.on(car))
    assert (desk.document.selection, desk.tool.picked.vehicles) == ((), [car])
    click(desk.view, desk.on(desk.car("b")), CTRL)
    assert desk.window.workspace.selection.text.text() == "2 single vehicles"
    assert desk.window.buttons["pin_vehicle"].isVisible()
    key(desk.window, Qt.Key.Key_Escape)
    assert desk.tool.picked.vehicles == []
    assert not desk.window.buttons["pin_vehicle"].isVisible()


def test_a_selected_parcel_is_still_dragged_whole(desk):
    click(desk.view, desk.on(desk.car("b")))
    pick_up(desk.view, desk.on(desk.car("b")))
    assert [piece.units for piece in desk.window.workspace.drag.pieces] == [6]
    assert desk.tool.carrying.lifted is None
    QTest.keyClick(desk.view, Qt.Key.Key_Escape)
    QTest.mouseRelease(desk.view, LEFT)
    assert desk.tool.picked.vehicles == []


def test_one_vehicle_is_moved_turned_and_pinned_in_one_undo_step_each(desk):
    before, car = desk.document.plan, desk.car("b")
    desk.pick(car)
    desk.drag(desk.on(car), desk.point(25, 5))
    moved = desk.car("b")
    assert (moved.x, moved.y) == pytest.approx((25, 5), abs=2)
    assert set(desk.document.plan.vehicles) ^ set(before.vehicles) == {car, moved}
    assert not desk.document.plan.stale_decks
    key(desk.window, Qt.Key.Key_T, CTRL)
    assert desk.car("b").heading == (car.heading + 90) % 360
    was_pinned = desk.car("b").pinned
    click(desk.window.buttons["pin_vehicle"])
    assert desk.car("b").pinned != was_pinned
    assert desk.document.undo_stack.count() == 3
    desk.document.undo_stack.setIndex(0)
    assert desk.document.plan == before
    assert desk.tool.picked.vehicles == [car]


def test_a_vehicle_is_not_dropped_on_others(desk):
    messages, car = [], desk.car("b")
    desk.document.message.connect(messages.append)
    desk.pick(car)
    deepest = max((desk.car("a", number) for number in range(12)), key=lambda car: (car.x, -car.y))
    desk.drag(desk.on(car), desk.on(deepest))
    assert desk.document.undo_stack.count() == 0
    assert messages[-1].startswith("Nothing was changed: ")


def test_escape_puts_a_lifted_vehicle_back(desk):
    desk.pick(desk.car("b"))
    pick_up(desk.view, desk.on(desk.car("b")))
    QTest.mouseMove(desk.view, desk.point(25, 5))
    heading = desk.tool.carrying.target.heading
    QTest.keyClick(desk.view, Qt.Key.Key_R)
    assert desk.tool.carrying.target.heading == (heading + 90) % 360
    QTest.keyClick(desk.view, Qt.Key.Key_Escape)
    QTest.mouseRelease(desk.view, LEFT, NONE, desk.point(25, 5))
    assert desk.document.undo_stack.count() == 0


def test_searching_for_a_chassis_number_goes_to_its_vehicle(desk):
    desk.view.fit_all()
    desk.document.show_moment(2, Phase.DEPARTURE)
    QTest.keyClicks(desk.window.workspace.cargo.search, "000709")
    assert desk.tool.picked.vehicles == [desk.car("a", 9)]
    assert desk.view.vehicle_at(QPointF(desk.on(desk.car("a", 9)))).vehicle == desk.car("a", 9)
    assert desk.view.rect().contains(desk.on(desk.car("a", 9)))


@pytest.mark.parametrize(
    ("text", "number"), [(" vin000711 ", 11), ("00710", 10), ("711", None), ("VIN0007", None)]
)
def test_only_a_long_enough_part_of_one_chassis_number_names_a_vehicle(text, number):
    voyage = laid_out().voyage
    assert chassis_named(voyage, text) == (None if number is None else (voyage.lot["a"], number))


def test_a_port_call_is_played_from_arrival_to_departure(desk):
    desk.document.commit("One gang", api.set_call(desk.document.plan, gangs=1))
    desk.document.show_moment(1, Phase.DEPARTURE)
    departure, player = desk.shown(), desk.tool.player
    key(desk.window, Qt.Key.Key_F7)
    click(player.play_button)
    QTest.keyClick(player.slider, Qt.Key.Key_Home)
    assert {car.lot for car in desk.shown()} == {"a", "b", "c"}
    QTest.keyClick(player.slider, Qt.Key.Key_Right)
    assert len(desk.shown()) == 24
    assert player.sentence.text().startswith("Gang 1: Discharge no. 1 on deck 1")
    desk.document.show_moment(1, Phase.DISCHARGED)
    assert {car.lot for car in desk.shown()} == {"a", "c"}
    player.speed.setCurrentText("Fast")
    click(player.play_button)
    wait_until(lambda: not player.is_running)
    assert desk.shown() == departure
    assert player.count.text() == "0:08 · 11 of 11 moves"
    click(player.close_button, QPoint(5, 5))
    assert desk.view.at_work is None


def test_a_played_vehicle_drives_from_the_ramp_into_its_place_with_its_deck_in_view(desk):
    desk.document.commit("One gang", api.set_call(desk.document.plan, gangs=1))
    desk.document.show_moment(1, Phase.DEPARTURE)
    desk.view.zoom_by(1.3)
    player, poses = desk.tool.player, []
    key(desk.window, Qt.Key.Key_F7)
    desk.document.show_moment(1, Phase.DISCHARGED)
    click(player.play_button)

    def has_arrived():
        for under_way in (driver for driver in player.drivers.under_way if driver.turn == 6):
            poses.append(player.drivers.pose_of(under_way))
            assert player.moves[6].vehicle not in desk.shown()
        return player.slider.value() > 6

    wait_until(has_arrived)
    car = player.moves[6].vehicle
    assert poses[0].x < 12
    assert poses[-1][:2] == pytest.approx((car.x, car.y), abs=1.5)
    assert car in desk.shown()
    assert desk.view.rect().contains(desk.on(car))


def test_one_who_moves_a_vehicle_into_a_tight_place_is_told_and_it_is_marked(open_window):
    desk, messages = Desk(open_window(tight.beside_a_niche())), []
    desk.document.message.connect(messages.append)

    def is_taped():
        picture = desk.view.grab().toImage()
        top, bottom = (desk.point(tight.NICHE[0], tight.NICHE[1] + side).y() for side in (-1.2, 1.2))
        xs = range(desk.point(24, 0).x(), desk.point(26, 0).x())
        return any(picture.pixelColor(x, y) == QColor(AMBER) for x in xs for y in range(top, bottom))

    assert not is_taped()
    desk.pick(desk.car("a"))
    pick_up(desk.view, desk.on(desk.car("a")))
    QTest.mouseMove(desk.view, desk.point(*tight.NICHE))
    wait_until(lambda: "It is boxed in at A and B" in desk.tool.carrying.bubble.text)
    QTest.mouseRelease(desk.view, LEFT, NONE, desk.point(*tight.NICHE))
    wait_until(lambda: "It is boxed in at A and B." in messages)
    key(desk.window, Qt.Key.Key_Escape)
    wait_until(is_taped)
    assert "Tight place at A and B" in desk.tool.text_at(QPointF(desk.on(desk.car("a"))))


def test_a_tight_place_is_not_in_her_way_and_its_warning_leads_to_the_vehicle(open_window):
    window = open_window(tight.boxed_in())
    wait_until(lambda: "1 tight place" in window.verdict.caption.detail)
    assert window.verdict.caption.state is State.OK
    click(window.verdict)
    click_row(window.workspace.warnings.table, 0)
    assert [(v.x, v.y) for v in window.workspace.vehicles.picked.vehicles] == [tight.NICHE]
    assert window.status.currentMessage() == "Tight place 1 of 1."
    assert "Tight place at A and B" in window.workspace.selection.text.text()


@pytest.mark.parametrize("is_single", [True, False])
def test_the_floor_that_is_barred_to_a_dangerous_unit_is_shaded_while_it_is_dragged(open_window, is_single):
    desk = Desk(open_window(tight.ferry()))
    other = desk.car("oxidiser")
    near, far = desk.point(other.x + 6, other.y), desk.point(other.x + 16, other.y)

    def redness(point):
        colour = desk.view.grab().toImage().pixelColor(point)
        return colour.red() - colour.green()

    desk.pick(desk.car("fuel")) if is_single else click(desk.view, desk.on(desk.car("fuel")))
    assert redness(near) < 15
    pick_up(desk.view, desk.on(desk.car("fuel")))
    wait_until(lambda: redness(near) > 25)
    assert redness(far) < 15
    if is_single:
        QTest.mouseMove(desk.view, near)
        assert "Needs 12 m from oxidiser (now " in desk.tool.carrying.bubble.text
    QTest.keyClick(desk.view, Qt.Key.Key_Escape)
    QTest.mouseRelease(desk.view, LEFT, NONE, near)
    assert redness(near) < 15


def test_a_selected_reefer_shows_the_reach_of_its_sockets(open_window):
    desk = Desk(open_window(tight.ferry()))

    def colours():
        picture = desk.view.grab().toImage()
        return [picture.pixelColor(desk.point(x, 1)) for x in (47, 53)]

    beyond, within = colours()
    click(desk.view, desk.on(desk.car("fish")))
    assert (colours()[0] == beyond, colours()[1] == within) == (True, False)

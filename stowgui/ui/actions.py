"""Every action of the main window, in one table: its menu, its keys, what it does and when it can."""

from collections.abc import Callable, Iterator
from functools import partial

from stowgui.drawing.scene import Colouring, Phase, View
from stowgui.formats.catalogue import LISTS
from stowgui.formats.desk_lists import short_shipped
from stowgui.model.voyage import Urgency
from stowgui.planning.methods import DEFAULT_METHOD, METHODS, STUDY_METHOD
from stowgui.ui.commands.alternatives import choose_alternative, keep_under_name
from stowgui.ui.commands.cargo import CargoCommands
from stowgui.ui.commands.files import FileCommands
from stowgui.ui.commands.help import HelpCommands
from stowgui.ui.commands.runs import RunCommands
from stowgui.ui.document import Mode
from stowgui.ui.file_dialogs import recent_files
from stowgui.ui.look import CHOICES, look
from stowgui.ui.mending.session import Stage
from stowgui.ui.menu_entries import Action, Entry, Group, Key, Submenu
from stowgui.ui.panels.side import LOADING, SIDE_PAGES
from stowgui.ui.widgets import menu_text, settings
from stowgui.ui.workspace import DRAWER_PAGES, MATRIX, Workspace

OFFERED_METHODS = DEFAULT_METHOD, STUDY_METHOD
"""The others are for Compare and the command line."""


class Menus:
    def __init__(
        self, space: Workspace, files: FileCommands, cargo: CargoCommands, runs: RunCommands
    ) -> None:
        self.document, self.space, self.mending = space.document, space, space.mending
        self.files, self.cargo, self.voyage, self.runs = files, cargo, files.voyage, runs
        self.help = HelpCommands(files, runs)

    def table(self) -> dict[str, list[Entry]]:
        menus = {"&File": self._file, "&Edit": self._edit, "V&oyage": self._voyage, "&Plan": self._plan}
        return {
            title: list(entries())
            for title, entries in (menus | {"&View": self._view, "&Help": self._help}).items()
        }

    def _idle(self) -> bool:
        return self.document.is_editable

    def _has_cargo(self) -> bool:
        return self._idle() and bool(self.document.plan.voyage.lots)

    def _can_search(self) -> bool:
        return bool(self.document.plan.voyage.lots) and self.document.mode in (Mode.EDITING, Mode.STEPPING)

    def _has_unplaced(self) -> bool:
        return self._idle() and bool(self.document.plan.unplaced)

    def _has_selection(self) -> bool:
        return self._idle() and bool(self.document.selection)

    def _has_parcels(self) -> bool:
        return self._idle() and bool(self.document.selected_parcels)

    def _has_block(self) -> bool:
        return self._idle() and bool(self.document.block_cargo)

    def _swap_blocks(self) -> None:
        self.document.select_block()
        self.space.drag.begin_swap()

    def _file(self) -> Iterator[Entry]:
        files, idle = self.files, self._idle

        def is_decided() -> bool:
            """A preview is not the plan, and must not seem to be saved."""
            return self.document.mode is not Mode.PREVIEWING

        yield Action("open", "&Open…", files.open, keys=Key.Open, icon="open")
        yield Submenu(
            "Open &recent",
            lambda: (
                [_item(str(p), partial(files.open_file, p)) for p in recent_files()]
                or [Action("", "None yet", bool, lambda: False)]
            ),
        )
        yield Action("paste", "&Paste booking list", files.paste, idle, Key.Paste)
        yield None
        yield Action("save", "&Save", files.save, is_decided, Key.Save, "save")
        yield Action("save_as", "Save &as…", files.save_as, is_decided, keys="Ctrl+Shift+S")
        yield None
        yield Action("pdf", "&Export PDF…", files.export_pdf, idle, "Ctrl+P", "export")
        yield Group("Export &lists", list(self._exports()))
        yield None
        yield Action("close", "&Close voyage", files.close, lambda: self.document.plan.voyage.ports, "Ctrl+W")
        yield Action("quit", "&Quit", self.files.window.close, keys="Ctrl+Q")

    def _exports(self) -> Iterator[Entry]:
        export = self.files.export
        yield Action("xlsx", "All in one &workbook (XLSX)…", partial(export, "xlsx"), self._has_cargo)
        yield Submenu(
            "One list as &CSV",
            lambda: [_item(f"{name.capitalize()}…", partial(export, "csv", name)) for name in LISTS],
            self._has_cargo,
        )
        yield Action("json", "&Report for other programs (JSON)…", partial(export, "json"), self._has_cargo)
        yield Action(
            "ogc",
            "O&GC solution…",
            partial(export, "ogc"),
            lambda: self._idle() and self.document.plan.contest,
        )

    def _edit(self) -> Iterator[Entry]:
        cargo, document, stack, warnings = (
            self.cargo,
            self.document,
            self.document.undo_stack,
            self.space.warnings,
        )

        def has_panel() -> bool:
            return self._idle() and document.selected_panel is not None

        def is_closed() -> bool:
            return document.selected_panel in document.plan.closed

        def decks() -> list[Action]:
            ship = document.plan.ship
            return [
                _item(f"Deck {ship.deck_name(d)}", partial(cargo.put_on, d)) for d in reversed(ship.decks)
            ]

        yield Action("undo", "&Undo", self.mending.undo, lambda: self.mending.can_undo, Key.Undo, "undo")
        yield Action("redo", "&Redo", stack.redo, lambda: self._idle() and stack.canRedo(), Key.Redo, "redo")
        yield None
        yield Action("move", "&Move to…", cargo.move_to, self._has_selection, "Ctrl+M")
        yield Submenu("Put on a &deck and make room", decks, self._has_selection)
        yield Action(
            "restow",
            "Res&tow at a port…",
            partial(cargo.move_to, True),
            lambda: self._idle() and cargo.can_restow,
            "Ctrl+R",
        )
        yield Action("swap_blocks", "S&wap blocks…", self._swap_blocks, self._has_block, "Ctrl+Shift+B")
        yield Action("ashore", "Put &ashore", cargo.put_ashore, self._has_parcels, "Del")
        yield Action(
            "pin", "&Pin", cargo.toggle_pin, self._has_parcels, "Ctrl+L", checked=lambda: cargo.is_pinned
        )
        yield Group("Single &vehicle", [*self.space.vehicles.edit_actions()])
        yield None
        yield Action(
            "mend",
            "M&end the plan or the selected warning",
            lambda: self.mending.mend(
                warnings.chosen_parcels, warnings.rehandling if warnings.chosen_parcels else None
            ),
            lambda: self._idle() and document.plan.parcels and warnings.table.rows.items,
            "Ctrl+.",
        )
        yield Action(
            "accept",
            "Accept t&he proposal",
            self.mending.accept,
            lambda: self.mending.can_accept,
            "Return; Enter",
        )
        yield Action(
            "fix",
            "Su&ggest a move or swap…",
            lambda: cargo.suggest_fix(warnings.rehandling),
            lambda: self._idle() and document.evaluation.rehandles,
        )
        yield None
        yield Action(
            "close_panel",
            "&Close panel to cargo",
            partial(cargo.toggle_closed, False),
            has_panel,
            checked=is_closed,
        )
        yield Action(
            "close_block",
            "Close &block to cargo",
            partial(cargo.toggle_closed, True),
            has_panel,
            checked=is_closed,
        )
        yield None
        yield Group("&Select", list(self._selections()))
        yield Action(
            "find",
            "F&ind cargo",
            self.space.side.find_cargo,
            lambda: document.plan.voyage.lots,
            Key.Find,
        )

    def _selections(self) -> Iterator[Entry]:
        cargo, has_some = self.cargo, self._has_selection

        def escape() -> None:
            if self.mending.stage is not Stage.IDLE:
                self.mending.decline()
            elif self.space.vehicles.player.is_open:
                self.space.vehicles.player.end()
            else:
                self.document.select(())

        yield Action(
            "select_block", "Select this &block", self.document.select_block, self._has_block, "Ctrl+B"
        )
        yield Action("select_lot", "Select whole &lot", cargo.select_lot, has_some)
        yield Action(
            "select_pod", "Select all for its &discharge port", partial(cargo.select_port, 1), has_some
        )
        yield Action("select_pol", "Select all from its l&oad port", partial(cargo.select_port, 0), has_some)
        yield Action("select_all", "Select &all aboard", cargo.select_all, self._has_cargo, Key.SelectAll)
        yield Action("select_none", "Select &nothing", escape, keys="Esc")

    def _voyage(self) -> Iterator[Entry]:
        voyage, document, idle = self.voyage, self.document, self._idle

        def departures() -> list[Action]:
            plan = document.plan
            names = ["Not sailed yet", *map(plan.voyage.title, plan.voyage.legs)]
            return [
                _item(name, partial(voyage.sailed_from, n), n == plan.sailed) for n, name in enumerate(names)
            ]

        def deck_settings() -> list[Action]:
            ship = document.plan.ship
            return [
                _item("Raise only what the cargo needs", voyage.raise_decks_as_needed),
                *(
                    _item(s.name, partial(voyage.toggle_deck_setting, s.name), s.name in ship.settings)
                    for s in ship.design.deck_settings
                ),
            ]

        yield Action("update", "&Update bookings…", self.files.update_bookings, self._has_cargo, "Ctrl+U")
        yield Action("add_lot", "&Add lot…", voyage.add_lot, idle, "Ins")
        yield Action("edit_lot", "&Edit lot…", voyage.edit_lot, self._has_selection, "F2")
        yield Action("delete_lots", "&Delete lot", voyage.delete_lots, self._has_selection, "Shift+Del")
        yield None
        yield Action("rules", "&Rules…", voyage.edit_rules, self._has_cargo)
        yield Group("If the ship is &overbooked", list(self._overbooking()))
        yield None
        yield Action("rotation", "Voyage and &port calls…", voyage.edit_rotation, idle)
        yield Action(
            "loading",
            "Loading in pro&gress",
            partial(self.space.side.pages.open, LOADING),
            lambda: idle() and document.plan.parcels,
        )
        yield Action(
            "tally",
            "Enter the &tally…",
            voyage.enter_tally,
            lambda: idle() and document.plan.parcels,
            "Ctrl+E",
            "tally",
        )
        yield Submenu("Sailed &from", departures, self._has_cargo)
        yield None
        yield Action("ship", "Choose &ship…", voyage.choose_ship, idle, icon="ship")
        yield Submenu(
            "&Liftable decks", deck_settings, lambda: idle() and document.plan.ship.design.deck_settings
        )
        yield Action("edit_ship", "Ship e&ditor…", voyage.edit_ship, idle)

    def _overbooking(self) -> Iterator[Entry]:
        voyage, document = self.voyage, self.document
        for name, text, urgency in (
            ("must_go", "&Must go", Urgency.MUST_GO),
            ("roll_first", "Roll &first", Urgency.ROLL_FIRST),
        ):
            toggle, has = partial(voyage.toggle_urgency, urgency), partial(voyage.has_urgency, urgency)
            yield Action(name, text, toggle, self._has_selection, checked=has)
        yield Action(
            "most_cargo",
            "&Carry the most cargo",
            voyage.toggle_most_cargo,
            self._has_cargo,
            checked=lambda: document.plan.most_cargo,
        )
        yield Action(
            "rolled",
            "&Rolled cargo…",
            self.files.show_rolled,
            lambda: (
                self._idle()
                and ((document.plan.parcels and document.plan.unplaced) or short_shipped(document.plan))
            ),
        )

    def _plan(self) -> Iterator[Entry]:
        runs, session, document = self.runs, self.runs.session, self.document

        def methods() -> list[Action]:
            return [
                _item(METHODS[name].title, partial(runs.choose_method, name), name == runs.method)
                for name in OFFERED_METHODS
            ]

        yield Action("plan", "&Plan", runs.plan, self._can_search, "F5", "plan")
        yield Action(
            "plan_rest",
            "Plan only the &unplaced cargo",
            partial(runs.plan, True),
            self._has_unplaced,
            "Ctrl+F5",
        )
        yield Action(
            "stop", "St&op", runs.stop, lambda: runs.is_running or session.is_playing, "Shift+F5", "stop"
        )
        yield Submenu("&Method", methods)
        yield Action("options", "S&ettings…", runs.edit_options)
        yield Action("compare", "&Compare…", runs.compare, self._has_cargo)
        yield None
        keep, choose = (partial(run, runs.window, document) for run in (keep_under_name, choose_alternative))
        yield Action("keep_alternative", "&Keep as an alternative…", keep, self._has_cargo)
        yield Action(
            "alternatives", "&Alternatives…", choose, lambda: self._idle() and document.plan.alternatives
        )
        yield None
        yield Group("&Watch the method", list(self._steps()))
        yield None
        yield Action(
            "finalise",
            "&Finalise…",
            self.voyage.finalise,
            lambda: self._has_cargo() and not document.plan.revision.is_final,
            icon="final",
        )

    def _steps(self) -> Iterator[Entry]:
        runs, session = self.runs, self.runs.session

        def stepping() -> bool:
            return runs.is_stepping

        yield Action("step", "&Step", runs.step, self._can_search, "F10", "step")
        yield Action(
            "step_rest",
            "Step through only the &unplaced cargo",
            partial(runs.begin_steps, True),
            self._has_unplaced,
        )
        yield Action("restart_steps", "Restart from an &empty ship", runs.begin_steps, self._can_search)
        yield Action("step_back", "Step &back", partial(session.move, -1), stepping, "F9", "back")
        yield Action("next_cargo", "&Next cargo", session.next_cargo, stepping, "F11", "next")
        yield Action("play", "&Play or pause", session.play, stepping, "F6", "plan")
        yield Action("run_to_end", "&Run to the end", session.run_to_end, stepping, "F8", "end")
        yield Action("breakpoints", "Brea&kpoints…", runs.edit_breakpoints, self._can_search)
        yield Action("take_over", "Edi&t by hand from this step", runs.take_over, stepping)
        yield Action("leave_steps", "St&op watching", session.end, stepping)
        yield None
        yield Action(
            "why",
            "&Why here?",
            runs.why_here,
            lambda: not runs.is_running and self.document.selected_parcels,
            "F4",
        )
        yield Action("growth", "Replay block &generation…", runs.show_growth)

    def _view(self) -> Iterator[Entry]:
        document, decks = self.document, self.space.decks

        def phases() -> list[Action]:
            return [
                _item(
                    phase,
                    partial(document.show_moment, document.moment.port, phase),
                    phase is document.moment.phase,
                )
                for phase in Phase
            ]

        def colourings() -> list[Action]:
            return [
                _item(colouring, partial(document.colour_by, colouring), colouring is document.colouring)
                for colouring in Colouring
            ]

        def can_show(view: View) -> bool:
            return view is not View.VEHICLES or document.plan.ship.design.is_drawn

        def among_vehicles(run: Callable[[], object]) -> None:
            decks.leave_blocks()
            run()

        def is_shown(view: View) -> bool:
            return view is document.view

        def themes() -> list[Action]:
            return [
                _item(theme, partial(look.choose, theme), theme == settings().value("theme", CHOICES[0]))
                for theme in CHOICES
            ]

        for number, view in enumerate(View, 1):
            yield Action(
                view,
                f"&{view}" if view is not View.PORTS else "P&orts",
                partial(document.show_view, view),
                partial(can_show, view),
                f"Alt+{number}",
                checked=partial(is_shown, view),
            )
        yield None
        yield Action(
            "previous_port",
            "&Previous port",
            lambda: document.show_moment(document.moment.port - 1),
            keys="Ctrl+Left",
        )
        yield Action(
            "next_port",
            "&Next port",
            lambda: document.show_moment(document.moment.port + 1),
            keys="Ctrl+Right",
        )
        yield Submenu("Stage of the port c&all", phases)
        for action in self.space.vehicles.view_actions():
            yield action._replace(run=partial(among_vehicles, action.run))
        yield None
        yield Submenu("&Colour by", colourings)
        yield Action("zoom_in", "Zoom &in", partial(decks.zoom_by, 1.3), keys=Key.ZoomIn)
        yield Action("zoom_out", "Zoom &out", partial(decks.zoom_by, 1 / 1.3), keys=Key.ZoomOut)
        yield Action("fit", "&Fit all decks", decks.fit_all, keys="Ctrl+0")
        yield None
        for pages, names, first_key in (
            (self.space.side.pages, SIDE_PAGES, 4),
            (self.space.drawer, DRAWER_PAGES, 1),
        ):
            for key, name in enumerate(names, first_key):
                text = "Room left, and the volume matrix" if name == MATRIX else name
                toggle = partial(pages.toggle, name)
                yield Action(name, text, toggle, lambda: document.plan.voyage.ports, f"Ctrl+{key}")
        yield None
        yield Submenu("&Theme", themes)

    def _help(self) -> Iterator[Entry]:
        yield Action("guide", "&Quick guide", self.help.show_guide, keys="F1")
        yield None
        yield Action(
            "sample", "&Sample voyage: a full car carrier", partial(self.files.open_sample, "asia-europe")
        )
        yield Action(
            "ferry", "Sample voyage: a &ferry with trailers", partial(self.files.open_sample, "north-sea")
        )
        yield Action("lesson", "Sample voyage: &watch backtracking and RCS", self.help.open_tutorial)
        yield Action("generate", "&New sample voyage…", self.files.new_sample, keys=Key.New)
        yield None
        yield Action("about", "&About stowgui", self.help.show_about)


def _item(text: str, run: Callable[[], object], checked: bool | None = None) -> Action:
    return Action("", menu_text(text), run, checked=None if checked is None else lambda: checked)

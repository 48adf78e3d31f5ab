"""Every command and flag."""

import argparse
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from stowgui import __version__
from stowgui.cli import commands
from stowgui.cli.alternatives import add_alternative_flags, alternatives
from stowgui.cli.calls import add_call_flags
from stowgui.cli.export import export
from stowgui.cli.tally import tally
from stowgui.editing.mending import MENDING_SECONDS
from stowgui.exporting import EXPORT_FORMATS
from stowgui.formats.bookings.rows.ports import rotation_from
from stowgui.formats.bookings.words.headings import FIELDS
from stowgui.formats.catalogue import LISTS
from stowgui.formats.library import DEFAULT_SHIP
from stowgui.formats.pdf_options import PACKS, PAPERS, SECTIONS, PdfOptions
from stowgui.model.leg_faults import MAX_GM_MARGIN_M
from stowgui.model.plan import MAX_SEED, USUAL_GM_MARGIN_M
from stowgui.planning.budget import DEFAULT_SECONDS
from stowgui.planning.methods import DEFAULT_METHOD, METHODS, STUDY_METHOD

Parser = argparse.ArgumentParser


def parse(argv: list[str]) -> argparse.Namespace:
    parser = Parser(
        prog="stowgui",
        usage="stowgui [FILE] | stowgui COMMAND ...",
        description="A stowage planner for RoRo ships. With no command it opens the window, on FILE if given.",
    )
    parser.add_argument("--version", action="version", version=f"stowgui {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", prog="stowgui", required=True)
    for name, run, add_flags, text in (
        ("plan", commands.plan, _plan, "plan a booking list, an OGC instance, or a saved plan again"),
        ("mend", commands.mend, _mend, "change a saved plan, moving as little cargo as possible"),
        ("tally", tally, _tally, "enter what was really loaded at a port, and mend the later ports"),
        ("check", commands.check, _check, "give a plan's verdict, with its rehandles and warnings"),
        (
            "alternatives",
            alternatives,
            add_alternative_flags,
            "keep, compare and use named alternatives of a plan",
        ),
        ("export", export, _export, "write a plan as PDF, XLSX, CSV or JSON"),
        ("ships", commands.ships, lambda _: None, "list the ships"),
        ("generate", commands.generate, _generate, "generate a sample booking list"),
        ("compare", commands.compare, _compare, "run several methods on one voyage"),
    ):
        command = subparsers.add_parser(
            name, help=text, description=f"{text[0].upper()}{text[1:]}.", allow_abbrev=False
        )
        command.set_defaults(run=run)
        add_flags(command)
    is_file = len(argv) == 1 and argv[0] not in subparsers.choices and not argv[0].startswith("-")
    if not argv or (is_file and (Path(argv[0]).suffix or Path(argv[0]).exists())):
        return argparse.Namespace(run=commands.window, file=Path(argv[0]) if argv else None)
    return parser.parse_args(argv)


def _number(kind: Callable[[str], float], least: float, most: float = 1e12) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= (value := kind(text)) <= most:
            raise argparse.ArgumentTypeError(f"must be from {least:g} to {most:,.0f}, not {text}")
        return value

    return number


def _text(text: str) -> str:
    if text != text.encode(errors="replace").decode():
        raise argparse.ArgumentTypeError("is not in the terminal's encoding")
    return text


def _names(text: str) -> tuple[str, ...]:
    return _all_named(text, tuple(" ".join(name.split()) for name in text.split(",")))


def _rotation(text: str) -> tuple[str, ...]:
    return _all_named(text, rotation_from(text))


def _all_named(text: str, names: tuple[str, ...]) -> tuple[str, ...]:
    if not all(names):
        raise argparse.ArgumentTypeError(f'"{text}" has an empty name')
    return tuple(map(_text, names))


def _pair(text: str) -> tuple[str, str]:
    if "=" not in text:
        raise argparse.ArgumentTypeError(f'"{text}" is not FIELD=VALUE')
    name, _, value = text.partition("=")
    return name.strip().lower(), value.strip()


def _meaning(text: str) -> tuple[str, str, str]:
    name, _, rest = text.partition(":")
    value, equals, meaning = rest.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" is not FIELD:TEXT=MEANING')
    return name.strip().lower(), value.strip(), _text(meaning.strip())


def _requested_move(text: str) -> tuple[str, str]:
    lot, _, deck = map(str.strip, text.rpartition("="))
    if not (lot and deck):
        raise argparse.ArgumentTypeError(f'"{text}" is not LOT=DECK')
    return lot, deck


def _tonnes_for(what: str) -> Callable[[str], tuple[str, float]]:
    def named_tonnes(text: str) -> tuple[str, float]:
        name, _, tonnes = map(str.strip, text.rpartition("="))
        with suppress(ValueError):
            if name:
                return name, float(tonnes)
        raise argparse.ArgumentTypeError(f'"{text}" is not {what}=TONNES')

    return named_tonnes


def _plan_file(parser: Parser) -> None:
    parser.add_argument("file", type=Path, metavar="PLAN.stow")


def _ship(parser: Parser) -> None:
    add = parser.add_argument
    add("--ship", metavar="NAME_OR_FILE", help=f"default: {DEFAULT_SHIP}")
    add(
        "--deck-setting",
        action="append",
        metavar="NAME",
        help="a position of the liftable decks, which may be repeated; or auto, to raise what the cargo needs",
    )
    add("--seed", type=_number(int, 0, MAX_SEED), default=0, metavar="N")


def _search(parser: Parser) -> None:
    parser.add_argument("file", type=Path, metavar="BOOKINGS")
    _ship(parser)
    add = parser.add_argument
    add("--time-limit", type=_number(float, 0.001), metavar="S", help=f"default: {DEFAULT_SECONDS:g} seconds")
    add(
        "--step-limit",
        type=_number(int, 1),
        metavar="N",
        help="a limit that gives the same plan in every run",
    )
    add("--priority", choices=("max", "min", "self"), default="max", help="AVCO's choice among source nodes")
    _planner_flags(parser)
    _reading_flags(parser)


def _planner_flags(parser: Parser) -> None:
    add = parser.add_argument_group("the planner's rules").add_argument
    rules = "or segregation tables, or a CSV table of UN numbers; they replace those in a saved plan"
    add("--rules", type=Path, metavar="RULES.toml", help=rules)
    add(
        "--must-go",
        type=_names,
        default=(),
        metavar="LOT,LOT",
        help="lots to roll last if the ship is overbooked",
    )
    add("--roll-first", type=_names, default=(), metavar="LOT,LOT")
    add(
        "--most-cargo",
        action="store_true",
        help="if the ship is overbooked, carry all that fits, even with more rehandles and split lots",
    )
    margin = (
        "metres of GM to keep above the minimum (default: as saved, or as in the ship file, or "
        f"{USUAL_GM_MARGIN_M:g})"
    )
    add("--gm-margin", type=_number(float, 0, MAX_GM_MARGIN_M), metavar="M", help=margin)
    burn = "consumables used on the leg that leaves the port; may be repeated (default: nine tenths of them)"
    add("--burn", type=_tonnes_for("PORT"), action="append", default=[], metavar="PORT=TONNES", help=burn)
    add_call_flags(parser)
    _layout_flag(parser)


def _layout_flag(parser: Parser) -> None:
    parser.add_argument(
        "--no-layout", action="store_true", help="on a drawn ship, do not give each vehicle its place"
    )


def _reading_flags(parser: Parser, has_ports: bool = True) -> None:
    add = parser.add_argument_group("reading the list").add_argument
    if has_ports:
        add(
            "--ports",
            type=_rotation,
            metavar="A,B,C|A>B>C",
            help="the ports in calling order; a port may be listed twice",
        )
        add("--pol", type=_text, metavar="PORT", help="the load port of every row, if no column gives it")
        add(
            "--pod", type=_text, metavar="PORT", help="the discharge port of every row, if no column gives it"
        )
    add("--sheet", metavar="NAME")
    add(
        "--header-row",
        type=_number(int, 0),
        metavar="N",
        help="the row of the headings, counted from 1; 0 if there is no header",
    )
    add("--encoding", metavar="NAME", help="the encoding of a text file, such as cp932")
    add("--decimal", choices=("point", "comma"))
    columns = f"the column (a letter, a heading, or nothing for none) that holds one of: {', '.join(FIELDS)}"
    add("--column", type=_pair, action="append", default=[], metavar="FIELD=COLUMN", help=columns)
    add(
        "--unit",
        type=_pair,
        action="append",
        default=[],
        metavar="FIELD=UNIT",
        help="a column's unit, such as height=cm or weight=kg",
    )
    meaning = 'what a value that is not understood means, such as "imdg:Dry ice=UN 1845"; may be repeated'
    add("--value", type=_meaning, action="append", default=[], metavar="FIELD:TEXT=MEANING", help=meaning)
    add("--skip-bad-rows", action="store_true")
    add("--skip-hidden-rows", action="store_true", help="leave out rows hidden or filtered in the sheet")


def _mend(parser: Parser) -> None:
    _plan_file(parser)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="PLAN.stow")
    add(
        "--put",
        type=_requested_move,
        action="append",
        default=[],
        metavar="LOT=DECK",
        help="put the whole lot on that deck, and pin it; may be repeated",
    )
    add(
        "--fewest-moves",
        action="store_true",
        help="for a few cars, rehandle cargo in their way instead of moving it",
    )
    add("--bookings", type=Path, metavar="NEWER_LIST")
    _mending_limits(parser)
    _planner_flags(parser)
    _reading_flags(parser)


def _tally(parser: Parser) -> None:
    _plan_file(parser)
    add = parser.add_argument
    add("loaded", type=Path, metavar="LOADED_LIST")
    add("--port", type=_text, required=True, metavar="PORT")
    add("-o", "--output", type=Path, metavar="PLAN.stow")
    add(
        "--in-progress",
        action="store_true",
        help="the list is what is aboard so far, and the ship has not sailed",
    )
    add("--dry-run", action="store_true", help="show what it would do, and write nothing")
    add("--confirm", action="store_true", help="accept a list that looks wrong or incomplete")
    sounded = "a tank's contents on departure; may be repeated; tanks that are not named are empty"
    add(
        "--sounding",
        type=_tonnes_for("TANK"),
        action="append",
        default=[],
        metavar="TANK=TONNES",
        help=sounded,
    )
    _mending_limits(parser)
    _layout_flag(parser)
    _reading_flags(parser, has_ports=False)


def _mending_limits(parser: Parser) -> None:
    add, seconds = parser.add_argument, f"default: {MENDING_SECONDS:g} seconds"
    add("--time-limit", type=_number(float, 0.001), default=MENDING_SECONDS, metavar="S", help=seconds)
    add("--seed", type=_number(int, 0, MAX_SEED), default=0, metavar="N")


def _plan(parser: Parser) -> None:
    _search(parser)
    parser.add_argument(
        "--allow-ashore",
        action="store_true",
        help="when planning again, allow putting ashore cargo that had a place",
    )
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="PLAN.stow")
    add("--method", choices=METHODS, help=f"default: {DEFAULT_METHOD}, or {STUDY_METHOD} with --trace")
    add("--trace", type=Path, metavar="STEPS.jsonl", help="write each step of a backtracking method")
    add("--voyage", type=_text, metavar="NAME", help="the voyage's name (default: the file's name)")


def _check(parser: Parser) -> None:
    _plan_file(parser)
    add_call_flags(parser)


def _export(parser: Parser) -> None:
    _plan_file(parser)
    add_call_flags(parser)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="OUT.pdf|.xlsx|.csv|.json")
    add("--format", choices=EXPORT_FORMATS, help="default: from the output file's extension")
    add("--paper", type=str.capitalize, choices=PAPERS, default=PdfOptions.paper)
    add("--pack", type=str.lower, choices=PACKS, help="the pages for one reader; terminal needs --ports")
    add(
        "--sections", type=_names, metavar="A,B", help=f"the sections of the PDF, from: {', '.join(SECTIONS)}"
    )
    add("--ports", type=_names, metavar="A,B,C", help="only these calls in the PDF")
    add(
        "--since",
        type=Path,
        metavar="EARLIER.stow",
        help="list the changes since that plan, not since the last final revision",
    )
    add("--list", choices=LISTS, default="cargo", help="the list that a CSV file holds (default: cargo)")
    add(
        "--finalise",
        type=_text,
        metavar="NAME",
        help="first sign the plan as final, accepting its faults and warnings, and save it",
    )


def _generate(parser: Parser) -> None:
    _ship(parser)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="BOOKINGS.csv")
    add(
        "--load",
        type=_number(float, 0.01),
        default=80,
        metavar="PERCENT",
        help="how full the ship is on the fullest leg (default: 80)",
    )
    add(
        "--conflict-ratio",
        type=_number(float, 0),
        metavar="R",
        help="the ratio of conflicting cargo to nested cargo, such as 3",
    )
    add("--ports", type=_number(int, 2), default=9, metavar="N", help="the number of port calls (default: 9)")


def _compare(parser: Parser) -> None:
    _search(parser)
    parser.add_argument("--methods", type=_names, default=tuple(METHODS), metavar="A,B", help="default: all")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FOLDER", help="save each method's plan in this folder"
    )

"""Writing plans from the command line, where nobody can be asked about a conflict."""

from pathlib import Path

from stowgui.formats.files import Unwritable, replacing, sync
from stowgui.formats.plan_file import write_plan
from stowgui.formats.sharing import SharedFile, copy_path
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan


def write_result(file: SharedFile, plan: Plan) -> None:
    """If someone saved the file during the run, both plans are kept."""
    if file.has_changed():
        copy = copy_path(file.path)
        write_plan(copy, plan)
        raise InputError(
            f"{file.path}: changed on disk during the run, and was not overwritten. The new plan is {copy}"
        )
    write_plan(file.path, plan)


def write_signed(file: SharedFile, signed: Plan, output: Path, export: bytes) -> None:
    """The export gets its name only once the signed plan is saved, so no unsigned plan is marked FINAL."""
    is_signed = False
    try:
        with replacing(output) as temporary:
            temporary.write(export)
            sync(temporary)
            if file.has_changed():
                raise InputError(
                    f"{file.path}: changed on disk during the run. Nothing was signed or exported."
                )
            write_plan(file.path, signed)
            is_signed = True
    except Unwritable as error:
        if is_signed:
            raise InputError(f"{error.problem}. The plan is signed: export it without --finalise.") from error
        raise

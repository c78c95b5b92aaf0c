"""INRC-II for the command line: finding instances, writing solutions and having them checked."""

from pathlib import Path
from tempfile import TemporaryDirectory

from data.errors import WardError
from data.i18n import _
from data.store.folder import write_whole
from kiosk.tools.benchmark.files import reading
from solver import Roster
from solver.bench.inrc.checker import check
from solver.bench.inrc.files import paths_of
from solver.bench.inrc.instance import InrcInstance, read_inrc


def is_inrc(folder: Path) -> bool:
    """Whether it is a scenario's folder, or holds some and no instance of the other format."""
    if any(folder.glob("Sc-*.txt")):
        return True
    return any(folder.glob("*/Sc-*.txt")) and not any(folder.glob("*[0-9].txt"))


def open_inrc(folder: Path, name: str) -> InrcInstance:
    if not folder.is_dir():
        raise WardError(_("--instance: “{path}” must be a folder of INRC-II files.", path=folder))
    if not (paths := paths_of(folder, name)):
        raise WardError(_("“{name}” is not an instance's name like n030w4_1_6-2-9-1.", name=name))
    with reading(folder):
        return read_inrc(paths)


def listed_instances(folder: Path, names: list[str]) -> dict[str, int]:
    """Those of the names whose scenario is in the folder, each with its place in the list."""
    found = {
        name: number
        for number, name in enumerate(names, start=1)
        if not (paths := paths_of(folder, name)) or paths.scenario.exists()
    }
    if not found:
        raise WardError(
            _("No instance of {path} is listed: name them in best-known.csv.", path=folder)
        )
    return found


def check_out_folder(out: Path) -> None:
    if not (out.is_dir() or (out.parent.is_dir() and not out.exists())):
        raise WardError(_("--out: “{path}” must be a folder, or a new one in a folder.", path=out))


def write_solution(instance: InrcInstance, roster: Roster, out: Path) -> list[Path]:
    try:
        out.mkdir(exist_ok=True)
    except OSError as error:
        raise WardError(
            _("{path} could not be made: {cause}.", path=out, cause=error.strerror)
        ) from None
    texts = instance.solution_files(roster)
    for name, text in texts.items():
        write_whole(out / name, text.encode())
    return [out / name for name in texts]


def confirm_cost(instance: InrcInstance, roster: Roster, written: list[Path] | None = None) -> None:
    """Refuse a valid roster that the independent checker finds broken, or at another cost."""
    with TemporaryDirectory() as scratch:
        verdict = check(*instance.paths, written or write_solution(instance, roster, Path(scratch)))
    score = instance.problem.score(roster)
    if score.valid and (verdict.broken or verdict.cost != score.cost):
        raise WardError(
            _(
                "The checker disagrees: cost {cost} and {broken} hard breaches, against {ours}.",
                cost=verdict.cost,
                broken=verdict.broken,
                ours=score.cost,
            )
        )

import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_every_dependency_has_a_tested_version_that_it_allows():
    lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    assert all(re.fullmatch(r"[a-z0-9-]+==[\w.]+", line) for line in lines)
    tested = dict(line.split("==") for line in lines)
    wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["dev"]]
    for requirement in map(Requirement, wanted):
        assert tested[canonicalize_name(requirement.name)] in requirement.specifier


def test_every_dependency_has_its_licence_in_the_docs():
    table = (ROOT / "docs" / "install.md").read_text("utf-8").partition("| Licence |")[2]
    names = {canonicalize_name(Requirement(each).name) for each in PROJECT["dependencies"]}
    assert names - set(re.findall(r"[\w-]+", table)) == set()

"""A report file to models, with all of its errors at once."""

import re
from dataclasses import dataclass
from pathlib import Path

from rfreport.model.consistency import faults
from rfreport.model.lab import Lab
from rfreport.model.report import Report
from rfreport.problems import InputError, Problem, UnreadableError, refusal, suggestion
from rfreport.reading import limits
from rfreport.reading.assets import REPORT_FILES, Asset, load_assets
from rfreport.reading.decoding import decode
from rfreport.reading.disk import Disk, beside
from rfreport.reading.profile import Profile, read_profile, style_names, styled
from rfreport.reading.tables.reference import inline_radios
from rfreport.reading.tree import Tree
from rfreport.reading.validation import validated
from rfreport.reading.vocabulary import Vocabulary, require_acceptable, require_known
from rfreport.reading.yaml_tree import read_yaml

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")


@dataclass(frozen=True)
class Input:
    """`lab` is the profile with its style's defaults; `own_lab` is what the lab wrote."""

    path: Path
    report: Report
    lab: Lab
    own_lab: Lab
    assets: dict[str, Asset]
    tree: Tree


def read_input(path: Path, vocabulary: Vocabulary, disk: Disk, style: str | None = None) -> Input:
    if style is not None and style not in style_names():
        raise refusal("--style", "No style has this name.", suggestion(style, style_names()), style)
    tree = read_tree(path, disk)
    profile, lab_folder = _profile(tree, path, disk, vocabulary)
    if profile.own.encoding or profile.own.decimal_mark:
        tree = read_tree(path, disk, profile.own)
    inline_radios(tree, path, lab_folder, disk, profile.own)
    assets = load_assets(tree, REPORT_FILES, disk, path, lab_folder)
    report = validated(Report, tree, profile.own.locale)
    for fault in faults(tree.data, vocabulary.standards, profile.own.locale):
        tree.complain(*fault)
    _check_names(tree, profile, vocabulary)
    problems = [*profile.tree.problems, *tree.problems]
    if report is None or problems:
        raise InputError(*sorted(problems, key=_file_order))
    tree.notices += profile.tree.notices
    return Input(path, report, styled(profile.own, style), profile.own, assets | profile.assets, tree)


def read_tree(path: Path, disk: Disk, lab: Lab | None = None) -> Tree:
    """The file alone, without the tables, pictures or profile that it names."""
    lab = lab or Lab()
    try:
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            from rfreport.reading.tables.workbook import read_workbook

            return read_workbook(disk.read(path, limits.TABLE_BYTES), str(path), lab.decimal_mark)
        if path.suffix.lower() in (".csv", ".xls", ".pdf", ".docx"):
            remedy = "Give a .yaml file or an .xlsx workbook; rfreport new writes either."
            raise UnreadableError("This kind of file cannot hold a report.", remedy)
        text, notices = decode(disk.read(path, limits.YAML_BYTES), str(path), lab.encoding)
    except UnreadableError as error:
        raise InputError(error.at(path)) from None
    tree = read_yaml(text, str(path))
    tree.notices += notices
    return tree


def _profile(tree: Tree, path: Path, disk: Disk, vocabulary: Vocabulary) -> tuple[Profile, Path]:
    name = tree.text_at(("lab",))
    if name is None:
        return Profile(), path.parent
    try:
        return read_profile(beside(path, name), disk, vocabulary), beside(path, name).parent
    except UnreadableError as error:
        tree.problems.append(error.at(tree.locate(("lab",)), name))
        return Profile(), path.parent


def _check_names(tree: Tree, profile: Profile, vocabulary: Vocabulary) -> None:
    radios = [name.strip() for _, _, name in tree.texts(("radios", "*", "name"))]
    sites = [name.strip() for _, _, name in profile.tree.texts(("sites", "*", "name"))]
    require_acceptable(tree, vocabulary)
    require_known(tree, ("accept", "*", "radio"), radios, "No radio has this name.")
    require_known(tree, ("testing", "site"), sites, "The lab profile has no site of this name.")
    require_known(tree, ("testing", "performed", "*", "method"), vocabulary.methods, "No method has this name.")


def _file_order(problem: Problem) -> tuple[str, int]:
    place = re.fullmatch(r"(.*?)(?::(\d+):\d+|![A-Z]+(\d+))?", problem.location, re.DOTALL)
    return (place[1], int(place[2] or place[3] or 0)) if place else ("", 0)

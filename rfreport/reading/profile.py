"""A lab profile, laid over its house style."""

from dataclasses import dataclass, field
from pathlib import Path

from rfreport.files import STYLES, TEMPLATES
from rfreport.model.base import Locale
from rfreport.model.lab import Lab
from rfreport.problems import InputError, Problem, suggestion
from rfreport.reading import limits
from rfreport.reading.assets import LAB_FILES, Asset, load_assets
from rfreport.reading.decoding import decode
from rfreport.reading.disk import Disk
from rfreport.reading.tree import Tree
from rfreport.reading.validation import validated
from rfreport.reading.vocabulary import Vocabulary, require_acceptable, require_known
from rfreport.reading.yaml_tree import read_yaml


@dataclass(frozen=True)
class Profile:
    """`own` holds what the lab wrote, and is empty if that has problems."""

    own: Lab = field(default_factory=Lab)
    assets: dict[str, Asset] = field(default_factory=dict)
    tree: Tree = field(default_factory=lambda: Tree("lab profile"))


def style_names() -> list[str]:
    return sorted(path.parent.name for path in STYLES.glob("*/style.yaml"))


def block_names() -> list[str]:
    return sorted(path.stem for path in (TEMPLATES / "blocks").glob("*.html"))


def read_profile(path: Path, disk: Disk, vocabulary: Vocabulary) -> Profile:
    text, notices = decode(disk.read(path, limits.YAML_BYTES), str(path))
    try:
        tree = read_yaml(text, str(path))
    except InputError as error:
        return Profile(tree=Tree(str(path), problems=list(error.problems)))
    tree.notices += notices
    require_known(tree, ("style",), style_names(), "No style has this name.")
    require_known(tree, ("confirmed_rules", "*"), vocabulary.rules, "No rule has this name.")
    require_acceptable(tree, vocabulary)
    for key_path, _, _ in tree.texts(("blocks", "*")):
        name = str(key_path[-1])
        if name not in block_names():
            cause = "No template block has this name."
            tree.problems.append(Problem(tree.locate(key_path), cause, suggestion(name, block_names()), name))
    assets = load_assets(tree, LAB_FILES, disk, path)
    return Profile(validated(Lab, tree, Locale()) or Lab(), assets, tree)


def styled(own: Lab, style: str | None) -> Lab:
    """The profile over its own style, or over the one asked for."""
    name = style or own.style
    path = STYLES / name / "style.yaml"
    defaults = Lab.model_validate(read_yaml(path.read_text(encoding="utf-8"), str(path)).data)
    return own.over(defaults).model_copy(update={"style": name})

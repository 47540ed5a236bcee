"""A YAML file as plain values that remember their lines, so that every error can name one."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from manyfront.errors import InputError
from manyfront.formats.files import read_text
from manyfront.limits import LIMITS, check_count

_TAG = "tag:yaml.org,2002:"
_NUMBER = re.compile(r"[-+]?(\d+(_\d+)*\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_TEXT_KEYS = {"label", "title", "table", "says", "published", "subject"}  # `label: 1` is text
_CONTROL = re.compile(r"[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\u2028\u2029]|[\t\r](?=[a-z])")
_SINGLE_QUOTES = " In double quotes a backslash starts an escape: use single quotes."


class Place(NamedTuple):
    file: Path
    line: int
    word: str = ""  # the value there as it is written, if that is one such as `no` or `on`

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}" if self.line else str(self.file)


class PlacedError(InputError):
    """An error that already names its file and line."""


@contextmanager
def at(place: Place) -> Iterator[None]:
    """Name this place in any InputError that names none yet."""
    try:
        yield
    except PlacedError:
        raise
    except InputError as error:
        raise PlacedError(f"{place}: {error}") from error.__cause__


class Block(dict[str, Any]):
    """A mapping, with the place of each of its keys."""

    level = 0  # one more in a study than in the one that it extends, and in each experiment

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        self.places: dict[str, Place] = {}

    def put(self, key: str, value: Any, place: Place) -> None:
        self[key], self.places[key] = value, place

    def overlaid(self, *others: "Block") -> "Block":
        """A copy, with the others' values laid over these."""
        top = others[-1] if others else self
        merged = Block(top.place)
        merged.level = top.level
        for block in (self, *others):
            merged.update(block)
            merged.places.update(block.places)
        return merged

    def without(self, *keys: str) -> "Block":
        kept = self.overlaid()
        for key in keys:
            kept.pop(key, None)
        return kept

    def only(self, *keys: str) -> "Block":
        return self.without(*(key for key in self if key not in keys))

    def listed(self, key: str) -> list[tuple[Any, Place]]:
        """The items under a key with their places. One value counts as a list of one."""
        if key not in self:
            return []
        value = self[key]
        if isinstance(value, Items):
            return list(zip(value, value.places))
        return [(item, self.places[key]) for item in (value if type(value) is list else [value])]

    def written(self, key: str) -> Any:
        """The value for something that takes text, to which `no` is a word and not False."""
        return (isinstance(self[key], bool) and self.places[key].word) or self[key]

    def values_of(self, key: str) -> list[Any]:
        return [value for value, _ in self.listed(key)]

    def path(self, key: str, text: str | None = None) -> Path:
        """A path as written under a key: relative to the file that holds it."""
        written = (text or self[key]).replace("\\", "/")
        return self.places[key].file.parent / Path(written).expanduser()


class Items(list[Any]):
    """A list, with the place of each item."""

    places: list[Place]


def read_document(path: Path) -> Any:
    with at(Place(path, 1)):
        check_count("study file bytes", path.stat().st_size if path.is_file() else 0, least=0)
    # Pasted from a web page, an indent is often made of no-break spaces.
    text = read_text(path).replace("\xa0", " ")
    try:
        _check_shape(text, path)
        root = yaml.compose(text, Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        if "nesting depth" in str(error.problem):  # the parser's own, far higher limit
            limit = LIMITS["study file nesting"]
            raise PlacedError(
                f"{Place(path, line + 1)}: The limit on study file nesting is {limit}."
            ) from None
        hint = (
            " Use spaces, not tabs." if "\t" in "".join(text.split("\n")[line : line + 1]) else ""
        )
        hint += _SINGLE_QUOTES * ("escape" in str(error.problem) or "hexd" in str(error.problem))
        cause = ", ".join(filter(None, [error.context, error.problem]))
        raise PlacedError(f"{Place(path, line + 1)}: not valid YAML: {cause}.{hint}") from None
    except yaml.reader.ReaderError as error:
        line = text.encode()[: error.position].count(b"\n") + 1
        raise PlacedError(f"{Place(path, line)}: not valid YAML: {error.reason}.") from None
    if root is None:
        raise PlacedError(f"{path} is empty.")
    return _Builder(path).value(root, depth=1)


Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def _check_shape(text: str, path: Path) -> None:
    """Before any tree is built, since building one recurses."""
    depth = aliases = 0
    for event in yaml.parse(text, Loader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        aliases += isinstance(event, yaml.AliasEvent)
        with at(Place(path, getattr(event.start_mark, "line", 0) + 1)):
            check_count("study file nesting", depth, least=0)
            check_count("YAML aliases", aliases, least=0)
            if (tag := getattr(event, "tag", None)) not in (None, "!", f"{_TAG}str"):
                raise InputError(f"A study file takes no YAML tags, such as {tag}.")


class _Builder:
    def __init__(self, path: Path) -> None:
        self.path, self.values = path, 0

    def place(self, node: yaml.Node) -> Place:
        return Place(self.path, node.start_mark.line + 1)

    def value(self, node: yaml.Node, depth: int, as_text: bool = False) -> Any:
        self.values += 1
        with at(self.place(node)):  # aliases can multiply both
            check_count("study file values", self.values)
            if isinstance(node, yaml.ScalarNode):
                _check_escapes(node, as_text)
                return node.value if as_text else scalar(node)
            check_count("study file nesting", depth)
        if isinstance(node, yaml.MappingNode):
            return self.block(node, depth)
        items = Items(self.value(item, depth + 1) for item in node.value)
        items.places = [self.place(item) for item in node.value]
        return items

    def block(self, node: yaml.MappingNode, depth: int) -> Block:
        inherited, block = Block(self.place(node)), Block(self.place(node))
        for key, content in node.value:
            place = self.place(key)
            if not isinstance(key, yaml.ScalarNode):
                raise PlacedError(f"{place}: a key must be one name. Put quotes round any {{ }}.")
            if key.value in block:
                first = block.places[key.value].line
                raise PlacedError(f"{place}: {key.value!r} is given twice, first on line {first}.")
            value = self.value(content, depth + 1, as_text=key.value in _TEXT_KEYS)
            if key.tag == f"{_TAG}merge":
                inherited = _merged(inherited, value, place)
            else:
                word = content.value if isinstance(value, bool) else ""
                block.put(key.value, value, place._replace(word=word))
        return inherited.overlaid(block)


def _merged(inherited: Block, value: Any, place: Place) -> Block:
    """In `<<: [*a, *b]` the first wins. Between two `<<` keys, YAML does not say which does."""
    blocks = value if isinstance(value, list) else [value]
    if not all(isinstance(block, Block) for block in blocks):
        raise PlacedError(f"{place}: `<<` takes a mapping, or a list of them.")
    more = Block(place).overlaid(*reversed(blocks))
    for key in sorted(key for key in more if inherited.get(key, more[key]) != more[key]):
        raise PlacedError(
            f"{place}: two `<<` keys give {key!r}. Write `<<: [*a, *b]`, in which the first wins."
        )
    return inherited.overlaid(more)


def _check_escapes(node: yaml.ScalarNode, is_label: bool) -> None:
    """In double quotes, the start of LaTeX's alpha or of a Windows path is an escape."""
    if node.style != '"':
        return
    found = _CONTROL.search(node.value)
    if not found and (is_label or "$" in node.value):
        found = re.search(r"\n(?=[a-z])", node.value)
    if found:
        raise InputError(
            f"{node.value!r} holds the control character {found[0]!r}.{_SINGLE_QUOTES}"
        )


def scalar(node: yaml.ScalarNode) -> Any:
    """Numbers as people write them: 1e5 and 30_000 are whole numbers, and 010 is ten."""
    text = node.value
    if node.style:  # quoted
        return text.strip()
    if _NUMBER.fullmatch(text):
        number = float(text)
        whole = number.is_integer() and ("." not in text or "e" in text.lower())
        return int(number) if whole else number
    if node.tag == f"{_TAG}bool":
        return text.lower() in ("true", "yes", "on")
    return None if node.tag == f"{_TAG}null" else text

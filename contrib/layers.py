"""Fail on each include that goes against the table of folders in doc/development.md.

Usage: layers.py [ROOT]
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Layer:
    """What a folder may include: other folders, or only their public headers."""

    allowed: set[str]
    public_only: bool
    has_deal_ii: bool


def names_in(cell: str) -> list[str]:
    return re.findall(r"`([\w.]+)/?`", cell)


def read_layers(page: Path) -> dict[str, Layer]:
    """By the name of a folder, or of a header that stands directly in include/sphereflow/."""
    table = page.read_text().split("| folder | job | includes |")[1].split("\n\n")[0]
    layers: dict[str, Layer] = {}
    rows: dict[str, list[str]] = {}
    for row in table.splitlines()[2:]:
        own, _job, rule = row.strip("| ").split(" | ")
        allowed = (
            set(layers) if "all above" in rule else {name for key in names_in(rule) for name in rows[key]}
        )
        layer = Layer(allowed | set(names_in(own)), "public headers" in rule, "no deal.II" not in rule)
        layers |= dict.fromkeys(names_in(own), layer)
        rows |= dict.fromkeys(names_in(own), names_in(own))
    return layers


def offence(layer: Layer, is_public: bool, include: str) -> str | None:
    """What is wrong with an include, which comes with its quotes or brackets."""
    if include.startswith("<deal.II/"):
        return None if layer.has_deal_ii else "this folder does without deal.II"
    is_private = not include.startswith("<sphereflow/")
    path = Path(include[1:-1].removeprefix("sphereflow/"))
    if is_private and include[0] == "<":
        return None
    if is_private and (is_public or layer.public_only):
        return "only public headers may be included here"
    if ".." in path.parts or path.parts[0] not in layer.allowed:
        return f"{path.parts[0]} is not among what this folder may include"
    return None


def find_offences(root: Path) -> Iterator[str]:
    layers = read_layers(root / "doc" / "development.md")
    for top in [root / "include" / "sphereflow", root / "source"]:
        for file in sorted(top.rglob("*")):
            if not file.name.endswith((".cc", ".h", ".h.in")):
                continue
            shown, home = file.relative_to(root), file.relative_to(top).parts[0].removesuffix(".in")
            if home not in layers:
                yield f"{shown}: {home} has no row in the table"
                continue
            for number, line in enumerate(file.read_text().splitlines(), 1):
                if not (match := re.match(r'\s*#\s*include\s*([<"].*?[>"])', line)):
                    continue
                # The compiler finds our private headers in angle brackets, too.
                include = match[1]
                if (root / "source" / include[1:-1]).is_file():
                    include = f'"{include[1:-1]}"'
                if problem := offence(layers[home], top.name != "source", include):
                    yield f"{shown}:{number}: {match[1]}: {problem}"


def main() -> int:
    offences = list(find_offences(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1]))
    if offences:
        print(*offences, "See the layout in doc/development.md.", sep="\n", file=sys.stderr)
    return 1 if offences else 0


if __name__ == "__main__":
    sys.exit(main())

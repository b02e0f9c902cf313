"""Build the Doxygen site: the manual, the tutorial with its files, and the public classes.

Usage: make_site.py DIRECTORY

The manual is written for GitHub's Markdown, whose links to headings and to files Doxygen does not know. So
it gets copies of the pages, in which each has a label and links refer to those.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
README = ROOT / "README.md"
LINK = re.compile(r"(!?)\[([^\]\[]+)\]\(([^)#: ]*)(?:#([^)]+))?\)")


def label(file: Path, heading: str | None = None) -> str:
    name = file.relative_to(ROOT)
    words = re.sub(r"[^\w -]", "", heading.lower()) if heading else ""
    return re.sub(r"\W+", "_", f"{name} {words}".strip())


class Site:
    def __init__(self) -> None:
        self.pages: dict[str, str] = {}
        # The pages of the manual get the order of the README's table.
        manual = re.findall(r"(?m)^\| \[.*?\]\((.*?)\)", README.read_text())
        self.linked: list[Path] = [README, *(ROOT / name for name in manual)]

    def add_all(self) -> None:
        """The README, and all that it leads to."""
        for file in self.linked:
            self.pages[label(file)] = self.markdown(file) if file.suffix == ".md" else self.listing(file)

    def link(self, page: Path, match: re.Match[str]) -> str:
        is_image, text, name, heading = match.groups()
        target = (page.parent / name).resolve() if name else page
        if not target.exists():
            sys.exit(f"{page} has a link to {name}, which does not exist.")
        if is_image:
            return f"![]({target.name})"
        # A source file goes under the page that first names it.
        command = "subpage" if target not in self.linked and target.suffix != ".md" else "ref"
        if target not in self.linked:
            self.linked.append(target)
        text = " ".join(text.replace("`", "").split())
        return f'@{command} {label(target, heading)} "{text}"'

    def markdown(self, file: Path) -> str:
        parts = file.read_text().split("```")
        for k in range(0, len(parts), 2):
            parts[k] = LINK.sub(lambda match: self.link(file, match), parts[k])
            parts[k] = re.sub(
                r"(?m)^##+ (.*)", lambda match: f"{match[0]} {{#{label(file, match[1])}}}", parts[k]
            )
        title, body = "```".join(parts).split("\n", 1)
        return f"{title.replace('`', '')} {{#{label(file)}}}\n{body}"

    def listing(self, path: Path) -> str:
        text = f"# {path.name} {{#{label(path)}}}\n"
        for file in sorted(path.iterdir()) if path.is_dir() else [path]:
            name = f"\n**{file.name}**\n" if path.is_dir() else ""
            language = "cpp" if file.suffix == ".cc" else "unparsed"
            text += f"{name}\n```{{.{language}}}\n{file.read_text()}```\n"
        return text


def main() -> int:
    directory = Path(sys.argv[1]).resolve()
    for folder in ["pages", "html"]:
        shutil.rmtree(directory / folder, ignore_errors=True)
    (directory / "pages").mkdir(parents=True)
    site = Site()
    site.add_all()
    for number, (name, text) in enumerate(site.pages.items()):
        (directory / "pages" / f"{number:02}_{name}.md").write_text(text)

    settings = f'INPUT += "{directory}/pages"\nOUTPUT_DIRECTORY = "{directory}"\n'
    settings += f'USE_MDFILE_AS_MAINPAGE = "{directory}/pages/00_{label(README)}.md"\n'
    doxyfile = (ROOT / "doc" / "Doxyfile").read_text() + settings
    status = subprocess.run(["doxygen", "-"], input=doxyfile, text=True, cwd=ROOT, check=False).returncode
    if status == 0:
        print(f"Open {directory}/html/index.html")
    return status


if __name__ == "__main__":
    sys.exit(main())

"""Tell our pictures from the user's files. The program moves signed pictures away with their run."""

from pathlib import Path

from ..errors import BadInputError


def signature(path: Path) -> str:
    """Return the text for a picture's metadata. It has the file's name, so a renamed copy is the user's."""
    return f"sphereflow-plot: {path.name}"


def make_room(path: Path) -> None:
    """Make the folder of a picture, and refuse to overwrite anything but an earlier version of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or (path.is_file() and signature(path).encode() in path.read_bytes()):
        return
    # The journal of an earlier release claims the folder `plots` as a whole, and its pictures are unsigned.
    journal = path.parent.parent / ".sphereflow"
    if path.parent.name == "plots" and journal.is_file() and b"plots" in journal.read_bytes().splitlines():
        return
    raise BadInputError(
        f"{path} is there already, and is not signed by sphereflow-plot. "
        "Remove it, or name another folder with --output."
    )

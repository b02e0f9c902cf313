"""Load the compiled library when it is first needed, and put arguments into the form that it takes."""

import functools
import importlib
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from types import ModuleType

import numpy as np

from .errors import BadInputError

PathLike = str | os.PathLike[str]
Overrides = Mapping[str, object]


@functools.cache
def core() -> ModuleType:
    """Return the compiled module. It is loaded late, since that takes half a second and plots do without."""
    try:
        return importlib.import_module("._core", __package__)
    except ModuleNotFoundError as error:
        raise ImportError(
            f"This SphereFlow has no module for Python {sys.version.split()[0]}. Use the Python that it was "
            "built for, or install it with this one: pip install PATH_OF_THE_CHECKOUT"
        ) from error


def show(text: str, is_warning: bool, verbose: bool = False) -> None:
    """Give a warning of the library as one of the user's own line, and print a note if `verbose`."""
    if is_warning:
        level = 1
        while sys._getframe(level).f_globals.get("__package__") == __package__:
            level += 1
        warnings.warn(text, stacklevel=level + 1)
    elif verbose:
        print(text, flush=True)


def set_threads(count: int) -> None:
    """Use at most `count` threads from now on, in the place of all cores.

    No result depends on the number of threads. A count below 1 raises BadInputError.
    """
    if count < 1:
        raise BadInputError(f"There must be one thread at least, and not {count}.")
    core().set_threads(count)


def parameter_text(path: str, value: object) -> str:
    """Return `value` as a parameter file has it. The parameter's `path` serves only the error message."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, int | np.integer):
        return str(value)
    if isinstance(value, float | np.floating):
        return repr(float(value))
    if isinstance(value, Iterable) and not isinstance(value, Mapping | bytes):
        return ", ".join(parameter_text(path, item) for item in value)
    raise BadInputError(
        f"The override of '{path}' is {value!r}. Give a text, a number, a truth value, a path or a list, "
        "under a name such as 'Model/Viscosity'."
    )


def override_texts(overrides: Overrides | None) -> list[bytes]:
    """Return the `overrides` in the form "path=value", which the program's --set takes too."""
    return [os.fsencode(f"{path}={parameter_text(path, value)}") for path, value in (overrides or {}).items()]

"""Run the command `sphereflow` of a wheel, which has the program in this folder."""

import os
import sys
from pathlib import Path


def main() -> None:
    program = str(Path(__file__).parent / "sphereflow")
    os.execv(program, [program, *sys.argv[1:]])

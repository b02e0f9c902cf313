"""contrib/layers.py refuses each include that the table of folders in the manual forbids."""

import shutil
import sys

import pytest
from support import ROOT, call


def check(tree, status):
    return call(ROOT / "contrib" / "layers.py", tree, program=sys.executable, cwd=tree, status=status).stderr


def test_the_sources_pass():
    assert check(ROOT, 0) == ""


@pytest.mark.parametrize(
    ("file", "include", "words"),
    [
        ("source/equations/new.cc", '"runs/log.h"', "runs is not among"),
        ("source/io/new.cc", '"harmonics/fft.h"', "harmonics is not among"),
        ("source/io/new.cc", "<sphereflow/plugins.h>", "plugins.h is not among"),
        ("source/base/new.h", '"base/../runs/log.h"', "not among"),
        ("source/harmonics/new.cc", "<deal.II/base/point.h>", "without deal.II"),
        ("source/terms/new.cc", '"base/format.h"', "only public headers"),
        ("include/sphereflow/io/new.h", '"io/files/text_file.h"', "only public headers"),
        ("source/elsewhere/new.cc", "<vector>", "no row"),
    ],
)
def test_an_offence_is_named(tmp_path, file, include, words):
    (tmp_path / "doc").mkdir()
    shutil.copy(ROOT / "doc" / "development.md", tmp_path / "doc")
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(f"#include {include}\n")
    message = check(tmp_path, 1)
    assert file in message
    assert words in message

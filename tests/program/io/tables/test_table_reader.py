"""A table is read however it was saved, and a bad row is refused with its line."""

import pytest
from support import *

FLOW = "1 0 0.5 0\n2 1 -0.0015 0.25\n"


@pytest.mark.parametrize(
    "content",
    [
        FLOW.encode("utf-16"),
        b"# m l imag real\n0 1 0 0.5\n1 2 0.25 -0.0015\n",
        b"\xef\xbb\xbfl,m,real,imag\r\n\r\n1,0,0.5,0\r\n,,,\r\n2, 1, -1.5D-3, 0.25\r\n",
        b"Start\rm;l;imag;real\r0;1;0;0,5\r1;2;0,25;-0,0015",
        b"0 0 0 0\n2.0\t1.0\t-1.5e-3\t+.25 # a wave\n1 0 5.0d-1 0\n900 3 1 1\n",
    ],
)
def test_tables_read_alike(run, content):
    (run.directory / "clean.txt").write_text(FLOW)
    (run.directory / "saved.txt").write_bytes(content)
    flow = run({**from_file("saved.txt"), DEGREE: 3, "End time": 0}).flow()
    assert distance(flow, read_coefficients(run.directory / "clean.txt")) == 0


@pytest.mark.parametrize(
    ("row", "word"),
    [
        ("3 1 0.5", "3 columns"),
        ("3 1 abc 0", "'abc'"),
        ("3 1 nan 0", "finite"),
        ("#N/A 1 1 0", "'#N/A'"),
        ("3 4 1 0", "m <= l"),
        ("3 -1 1 0", "negative"),
        ("2.5 1 1 0", "whole"),
        ("2 1 1 0", "line 2 already"),
        ("3 0 1 1", "real"),
    ],
)
def test_bad_rows_are_refused(run, row, word):
    (run.directory / "flow.txt").write_text(FLOW + row)
    run.refused(from_file("flow.txt"), "flow.txt, line 3", word)

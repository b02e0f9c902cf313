"""Chromium, which is cut off from the network, shows the page of `compare --report` as it is meant."""

import html
import json
import re
import shutil

import pytest
from support import *

# The page allows no script, so a page around it looks at what the browser has made of it.
INSPECTOR = """
<iframe src="page.html" width="1100" height="800" onload="look(this.contentDocument)"></iframe><pre></pre>
<script>
function look(page) {
  const all = query => [...page.querySelectorAll(query)];
  const cells = table => [...table.rows].map(row => [...row.cells].map(cell => cell.textContent));
  document.querySelector("pre").textContent = JSON.stringify({
    first: page.body.firstElementChild.innerText,
    text: page.body.innerText,
    headings: all("h2").map(heading => heading.innerText),
    tables: Object.fromEntries(all("table").map(table => [table.id, cells(table)])),
    widths: all("img").map(image => image.naturalWidth),
    charts: all("svg").map(chart => [chart.getBBox().width, chart.textContent]),
    scripts: page.scripts.length,
    links: all("[src], [href]").map(tag => (tag.getAttribute("src") || tag.getAttribute("href")).slice(0, 5)),
  });
}
</script>"""


def seen(directory):
    (directory / "inspector.html").write_text(INSPECTOR)
    options = [
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--allow-file-access-from-files",
        f"--user-data-dir={directory}/profile",
    ]
    offline = [
        "--disable-background-networking",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ]
    page = (directory / "inspector.html").as_uri()
    dump = call(
        *options, *offline, "--dump-dom", page, program="chromium", cwd=directory, timeout=HANG_GUARD
    ).stdout
    return json.loads(html.unescape(re.search(r"<pre>(.*)</pre>", dump)[1]))


@pytest.mark.parametrize(("rate", "status", "verdict"), [(2.5, 0, "Passed"), (5, 1, "Failed")])
def test_the_report_shows_its_verdict_tables_and_images(tmp_path, rate, status, verdict):
    names = ["<b>coarse&amp;.vtu", "medium.vtu", "'><img src=x>.vtu"]
    for name, source in zip(names, ["p2", "p2_finer", "p2_finest"], strict=True):
        text = (DATA / "compare" / f"{source}.vtu").read_text()
        (tmp_path / name).write_text(text.replace('"velocity"', '"&lt;script&gt;"'))
    shutil.copy(DATA / "compare" / "flow.prm", tmp_path)
    options = ["--velocity", "<script>", "--rate", rate, "--report", "page.html"]
    table = parse_table(call("compare", "flow.prm", *names, *options, cwd=tmp_path, status=status).stdout)

    page = seen(tmp_path)
    assert page["first"].startswith(verdict)
    assert page["headings"] == [
        "Errors over time",
        "Rates",
        "Maps",
        "The reference's own error",
        "The reference's equation and parameters",
        "Version and command",
    ]
    head, *rows = page["tables"]["rates"]
    column = [float(row[head.index("Velocity L2")]) for row in rows]
    assert [row[0] for row in rows[::2]] == names
    assert column[::2] == pytest.approx(table["Velocity L2"], rel=5e-3)
    assert column[1::2] == pytest.approx(table["Velocity L2 rate"][1:], rel=5e-3)
    assert float(page["tables"]["reference-error"][-1][-1]) == pytest.approx(
        table["Reference error"][-1], rel=5e-3
    )
    assert "Model/Viscosity" in dict(page["tables"]["parameters"])

    assert len(page["widths"]) >= 3
    assert set(page["widths"]) == {480}
    assert page["charts"][-1][0] > 500
    assert "slope 3" in page["charts"][-1][1]
    assert "\u201c<script>\u201d" in page["text"]
    assert (page["scripts"], set(page["links"])) == (0, {"data:"})

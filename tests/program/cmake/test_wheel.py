"""pip builds and installs the package in a new environment, with its dependencies from PyPI."""

import shutil

from support import *


def test_an_installation_from_a_git_url_runs_example_2(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(
        ROOT,
        source,
        ignore=lambda folder, names: [
            name
            for name in names
            if Path(folder) == ROOT and name.startswith(("build", "output", ".", "tests", "doc"))
        ],
    )
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in [["init", "--quiet"], ["add", "."], [*author, "commit", "--quiet", "-m", "All"]]:
        call(*command, program="git", cwd=source)

    tools = new_environment(tmp_path)
    call("install", "--quiet", f"git+{source.as_uri()}", program=tools / "pip", cwd=tmp_path)
    shutil.rmtree(source)

    overrides = {**from_file(str(DATA / "random_t0.txt")), "End time": 2}
    script = f"import sphereflow; sphereflow.run(sphereflow.PARAMETER_FILES / 'example_2.prm', {overrides})"
    call("-c", script, program=tools / "python", cwd=tmp_path)
    assert distance(Output(tmp_path / "output").flow(), read_coefficients(DATA / "random_N100_t2.txt")) < 1e-4
    call(
        "compare",
        "output",
        "output",
        "--tolerance",
        0,
        "--no-reference-error",
        program=tools / "sphereflow",
        cwd=tmp_path,
    )
    call("output", "--no-animation", program=tools / "sphereflow-plot", cwd=tmp_path)
    assert (tmp_path / "output" / "plots" / "map-vorticity.png").exists()

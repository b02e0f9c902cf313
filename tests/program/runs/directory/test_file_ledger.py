"""A run moves, removes and overwrites only what runs have written, and its record repeats it."""

import os
import random
import shutil

import pytest
from support import *
from winds import plain, write

SHORT = {
    "End time": 2,
    DEGREE: 6,
    "Initial velocity/Model name": "random",
    "Output/Interval": 1,
    "Output/Formats": "coefficients, vtu",
    "Output/Grid resolution": 4,
}
# These names are near those of our files, but no run writes them.
HARMLESS = [
    "notes.txt",
    "coefficients/coefficients-2024-keep.txt",
    "coefficients/coefficients-20250301.txt",
    "coefficients/coefficients-00003.txt.bak",
    "coefficients/coefficients-7.txt",
    "coefficients/.download.part",
    "coefficients/old/old-00009.txt",
    "solution/solution-20250301-figure.png",
    "solution/solution-00003.png",
    "spectra/fit.py",
    "time-mean/notes.txt",
    "time-mean.png",
    "checkpoints/latest.copy",
    "plots/figure.py",
    "plots/energy.png",
    "earlier-runs/00001/notes.txt",
    ".statistics.swp",
]
IN_THE_WAY = [
    "statistics",
    "parameters.prm",
    "log.txt",
    "solution.nc",
    "solution.pvd",
    "time-mean.txt",
    "steps",
    "spectra",
    "checkpoints/previous",
    "coefficients/coefficients-00003.txt",
    "spectra/spectra-00004.txt",
]


def plant(directory, names):
    """Write a foreign file under each name that is free, and return the files' contents by path."""
    planted = {}
    for name in names:
        path = directory / name
        if not path.exists() and not path.parent.is_file():
            path.parent.mkdir(parents=True, exist_ok=True)
            planted[path] = f"mine: {name}\n"
            path.write_text(planted[path])
    return planted


def assert_untouched(planted):
    assert {path: path.is_file() and path.read_text() for path in planted} == planted


def everything(directory):
    return {path: path.read_bytes() for path in directory.rglob("*") if path.is_file()}


def test_foreign_files_outlive_a_resumed_run_and_a_new_one(run):
    parameters = {**SHORT, POSTPROCESSORS: "spectra, time mean"}
    path = run(parameters, output="out").path
    planted = plant(path, HARMLESS)
    run({**parameters, **RESUME, "End time": 3}, output="out")
    assert_untouched(planted)
    assert len(parse_table(call("compare", "out", "out", cwd=run.directory).stdout)["Time"]) == 4
    run({**SHORT, "End time": 0}, output="out")
    assert_untouched(planted)
    assert len(Output(path / "earlier-runs" / "00002").files("spectra")) == 4


def test_files_in_the_way_are_named_and_nothing_is_changed(run):
    (run.directory / "parameters.prm").write_text(prm_text(SHORT))
    plant(run.directory, ["plots/figure.py", "solution", "statistics/table.csv"])
    before = everything(run.directory)
    for options in [[], ["--validate"]]:
        message = call(
            "parameters.prm", "--set", "Output directory=.", *options, cwd=run.directory, status=2
        ).stderr
        assert "parameters.prm, solution, statistics/table.csv" in message
    assert everything(run.directory) == before


def test_a_resumed_run_takes_no_file_that_it_has_not_written(run):
    path = run(SHORT, output="out").path
    for name, change in [
        ("coefficients/coefficients-00003.txt", {}),
        ("solution.nc", {"Output/Formats": "netcdf"}),
        ("steps", {POSTPROCESSORS: "steps"}),
    ]:
        plant(path, [name])
        before = everything(path)
        assert name in run({**SHORT, **RESUME, **change, "End time": 3}, output="out", status=2).stderr
        assert everything(path) == before
        (path / name).unlink()


def test_the_files_of_a_killed_run_are_told_from_later_ones(run):
    path = run(SHORT, output="out").path
    journal = (path / ".sphereflow").read_text()
    (path / ".sphereflow").write_text(journal[: journal.index(".own") + 3])
    planted = plant(path, [*HARMLESS, "solution/solution-00077.vtu"])
    assert "solution-00077.vtu" in run(SHORT, output="out", status=2).stderr
    run({**SHORT, "Output/Formats": ""}, output="out")
    assert_untouched(planted)
    assert len(Output(path / "earlier-runs" / "00002").files("solution", ".vtu")) == 3


@pytest.mark.parametrize(
    "journal",
    [
        "checkpoints\ncoefficients\nlog.txt\nplots\nsolution\nsolution.pvd\nstatistics\noriginal.prm\nparameters.prm\n",
        None,
    ],
)
def test_a_directory_of_an_earlier_release_or_a_copy_without_the_journal(run, journal):
    path = run(SHORT, output="out").path
    (path / ".sphereflow").unlink()
    if journal:
        (path / ".sphereflow").write_text(journal)
    planted = plant(path, HARMLESS)
    shutil.copytree(path, run.directory / "other")
    run({**SHORT, **RESUME, "End time": 3}, output="out")
    run(SHORT, output="out")
    assert_untouched(planted)
    run({**SHORT, "End time": 1}, output="other")
    assert len(Output(run.directory / "other" / "earlier-runs" / "00002").files("solution", ".vtu")) == 3


def test_a_resumed_run_keeps_a_copy_of_a_result_that_was_edited(run):
    parameters = {**SHORT, POSTPROCESSORS: "time mean"}
    path = run(parameters, output="out").path
    assert "Warning" not in run({**parameters, **RESUME, "End time": 3}, output="out").stdout
    for name in ["time-mean.txt", "parameters.prm"]:
        (path / name).write_text("mine")
    assert (
        "time-mean.txt has been changed" in run({**parameters, **RESUME, "End time": 4}, output="out").stdout
    )
    assert list(everything(path / "earlier-runs").values()) == [b"mine", b"mine"]


def test_a_copy_by_hard_links_stays_as_it_is(run):
    parameters = {**SHORT, "Output/Formats": "netcdf, vtu"}
    backup = shutil.copytree(
        run(parameters, output="out").path, run.directory / "backup", copy_function=os.link
    )
    before = everything(backup)
    run({**parameters, **RESUME, "End time": 3}, output="out")
    assert everything(backup) == before


def test_a_folder_may_be_a_link(run):
    (run.directory / "out").mkdir()
    (run.directory / "scratch").mkdir()
    (run.directory / "out" / "solution").symlink_to(run.directory / "scratch")
    for end in [2, 1]:
        path = run({**SHORT, "End time": end}, output="out").path
    assert len(list((run.directory / "scratch").iterdir())) == 2
    assert len(list((path / "earlier-runs" / "00001" / "solution").iterdir())) == 3


def test_a_run_keeps_off_its_own_input(run):
    first = run({**SHORT, POSTPROCESSORS: "time mean"}, output="out")
    (run.directory / "link.txt").symlink_to(first.files()[-1])
    before = everything(first.path)
    for reads in [from_file(first.files()[-1]), from_file("link.txt"), force_file("out/time-mean.txt")]:
        message = run({**SHORT, **reads}, output="out", status=2).stderr
        assert "File name'" in message
        assert "another 'Output directory'" in message
    assert everything(first.path) == before

    shutil.copy(first.files()[-1], first.path / "coefficients" / "start.txt")
    parameters = {**SHORT, **from_file("out/coefficients/start.txt"), "Start time": 2, "End time": 3}
    run(parameters, output="out")
    resumed = run({**parameters, **RESUME, "End time": 4}, output="out")
    call("out/parameters.prm", "--set", "Output directory=again", "--threads", 1, cwd=run.directory)
    again = contents(Output(run.directory / "again"))
    assert again == {name: data for name, data in contents(resumed).items() if "start" not in name}


@pytest.mark.parametrize(
    "name", ["results\\", "a\\#b", "Bob\u2019s\u00a0run", "$'x'", '"x"', "in, put", "a\tb"]
)
def test_the_record_gives_back_each_value(run, name):
    folder = run.directory / name
    folder.mkdir()
    write(folder / "wind.nc", plain(), "NETCDF3_CLASSIC")
    (folder / "case.prm").write_text(
        prm_text({**SHORT, **EARTH, **from_netcdf("wind.nc"), "Output/Formats": "netcdf"})
    )
    output = name.replace("\t", " ").replace('"x"', "y")
    call(folder / "case.prm", "--set", f"Output directory={output}", cwd=run.directory)
    record = run.directory / output / "parameters.prm"
    first = record.read_text()
    assert "Warning" not in call(record, cwd=run.directory).stdout
    assert record.read_text() == first
    assert (record.parent / "earlier-runs" / "00001" / "solution.nc").exists()


def test_the_record_warns_of_input_that_has_changed(run):
    (run.directory / "flow.txt").write_text("2 1 1 0\n")
    record = run({**SHORT, **from_file("flow.txt")}).path / "parameters.prm"
    (run.directory / "flow.txt").write_bytes("2  1 1 0 # the same\r\n".encode("utf-16"))
    assert "Warning" not in call(record, "--validate", cwd=run.directory).stdout
    (run.directory / "flow.txt").write_text("2 1 2 0\n")
    assert "flow.txt has changed" in call(record, "--validate", cwd=run.directory).stdout


def test_a_comparison_overwrites_no_frames(run):
    path = run(SHORT, output="out").path
    planted = plant(run.directory, ["maps/difference/difference-00001.vtu"])
    assert (
        "there already" in call("compare", path, path, "--output", "maps", cwd=run.directory, status=2).stderr
    )
    assert_untouched(planted)


def test_names_of_directories_as_people_type_them(run):
    (run.directory / "home").mkdir()
    (run.directory / "home" / "flow.txt").write_text("2 1 1 0\n")
    home = {**os.environ, "HOME": str(run.directory / "home")}
    run({**SHORT, **from_file("~/flow.txt")}, output="~/results", env=home)
    assert (run.directory / "home" / "results" / "statistics").exists()
    run(SHORT, output="\u201eresults\u201c")
    assert (run.directory / "results" / "statistics").exists()
    for name in [
        "$SCRATCH/run",
        "runs/${CASE}",
        '"results',
        "= results",
        "~nobody-here/run",
        "\u00abrun\u00bb",
    ]:
        run.refused({**SHORT, "Output directory": name}, "would make a folder called")
    (run.directory / "case.json").write_text('{"End time": 0,\n"Output directory": null}')
    assert "line 2: null" in call("case.json", cwd=run.directory, status=2).stderr
    assert {path.name for path in run.directory.iterdir() if path.is_dir()} == {"home", "results"}


CHANGES = {
    "Output/Formats": ["coefficients", "coefficients, netcdf", "coefficients, vtu, netcdf"],
    POSTPROCESSORS: ["", "spectra", "steps, spectra", "time mean, spectra"],
    "Output/Grid resolution": [4, 5],
    "Postprocess/Time mean/Spin-up time": [0, 0.5],
    "Model/Viscosity": [1e-4, 1e-2],
    "Initial velocity/Random/Seed": [1, 2],
    "Checkpointing/Interval": [0, 0.3],
}


@pytest.mark.parametrize("seed", range(int(os.environ.get("SPHEREFLOW_SEEDS", "60")) // 4))
def test_random_legs_among_foreign_files(run, seed):
    generator = random.Random(seed)
    path = run.directory / "out"
    settings = {
        **SHORT,
        **{entry: generator.choice(values) for entry, values in CHANGES.items()},
        "End time": 0,
    }
    planted, legs = {}, []
    for _ in range(6):
        obstacles = plant(path, generator.sample(IN_THE_WAY, generator.choice([0, 0, 1])))
        planted |= plant(path, generator.sample(HARMLESS, 3))
        changed = generator.sample(list(CHANGES), generator.choice([0, 1, 1, 2]))
        wanted = {**settings, **{entry: generator.choice(CHANGES[entry]) for entry in changed}}
        resumes = bool(legs) and generator.random() < 0.75
        wanted.update(
            {"End time": settings["End time"] * resumes + 1, "Resume computation": str(resumes).lower()}
        )

        before = everything(path)
        output = run(wanted, output="out", status=(0, 2))
        assert_untouched(planted | obstacles)
        if output.stderr:
            assert obstacles or (resumes and changed), output.stderr
            assert everything(path) == before
        else:
            settings, legs = wanted, [*(legs if resumes else []), wanted]
            # Results that were asked for in the same way all along are those of an unbroken run.
            expected = contents(run({**wanted, "Resume computation": "false"}))
            is_uniform = all(leg[entry] == wanted[entry] for leg in legs for entry in list(CHANGES)[:3])
            ours = {
                name: data
                for name, data in contents(output).items()
                if path / name not in planted | obstacles
            }
            names = (
                ours.keys() | expected.keys()
                if is_uniform
                else [name for name in expected if "coefficients" in name]
            )
            for name in names:
                assert ours.get(name) == expected.get(name), f"{name} after {legs}:\n{output.stdout}"
        for obstacle in obstacles:
            obstacle.unlink()

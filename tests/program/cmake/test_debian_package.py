"""The Debian package names its dependencies, and its program and Python package run."""

import shutil
import sys

import pytest
from support import *

# dpkg-shlibdeps takes half a minute to read the symbols of deal.II and its dependencies, which it needs
# only for warnings. This objdump shows it only the headers of those libraries.
OBJDUMP = """#!/bin/sh
for file; do :; done
case $file in
  */libdeal* | */libtrilinos* | */libTK* | */libvtk* | */libgmsh* | */libpetsc*)
    exec "{0}" -w -f -p "$file" ;;
esac
exec "{0}" "$@"
"""


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="This is no Debian system.")
def test_the_debian_package_runs_example_2(tmp_path):
    tools = tmp_path / "tools"
    tools.mkdir()
    (tools / "objdump").write_text(OBJDUMP.format(shutil.which("objdump")))
    (tools / "objdump").chmod(0o755)
    quick = {**os.environ, "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    call("--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, program="cpack", cwd=tmp_path, env=quick)
    (package,) = tmp_path.glob("sphereflow_*.deb")
    assert "libhwy" in call("--field", package, "Depends", program="dpkg-deb", cwd=tmp_path).stdout
    call("--extract", package, "root", program="dpkg-deb", cwd=tmp_path)
    usr = tmp_path / "root" / "usr"
    example = usr / "share" / "sphereflow" / "parameter_files" / "example_2.prm"
    call(example, "--set", "End time=0.1", program=usr / "bin" / "sphereflow", cwd=tmp_path)
    assert Output(tmp_path / "output").table()["Time"][-1] == 0.1
    if features()["Python"]:
        script = "import sphereflow as s; s.run(s.PARAMETER_FILES / 'example_2.prm', {'End time': 0.2})"
        packages = environment(usr / "lib" / "python3" / "dist-packages")
        call("-c", script, program=sys.executable, cwd=tmp_path, env=packages)
        assert Output(tmp_path / "output").table()["Time"][-1] == 0.2

"""Installs the last commit in each supported way, deletes the sources and the build, and solves examples."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CMAKE_ARGS = shlex.split(os.environ.get("CMAKE_ARGS", ""))
# With the build folder where `make` has it, ccache finds the same objects.
ENVIRONMENT = {**os.environ, "SKBUILD_BUILD_DIR": "build", "PYTHONPATH": "", "LD_LIBRARY_PATH": ""}
ENVIRONMENT["PATH"] = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
# What the manylinux standard expects of every system.
SYSTEM_LIBRARIES = r"(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z|expat))\.so\.\d"
INSTANCE = {
    "distance": 2,
    "slots": [{"name": "Mon"}, {"name": "Tue"}],
    "resources": [{"name": "A"}, {"name": "B"}],
    "edges": [["Mon", "A", 7], ["Tue", "A", 5], ["Tue", "B", 2]],
}
USE_MODULE = """
import distmatch, importlib.metadata, pathlib, sys
folder = pathlib.Path(distmatch.__file__).parent
assert folder.is_relative_to(sys.prefix)
assert (folder / "py.typed").exists() and (folder / "_core.pyi").exists()
assert distmatch.__version__ == importlib.metadata.version("distmatch")
print(*(distmatch.solve(distmatch.read("x.json"), algorithm=name).objective for name in ("auto", "mip")))
"""


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def clone(folder):
    run(folder, "git", "clone", "--quiet", ROOT, "source")
    return folder / "source"


def try_command(folder, program):
    (folder / "x.json").write_text(json.dumps(INSTANCE))
    for algorithm in "auto", "mip":
        result = json.loads(
            run(folder, program, "solve", "x.json", "--algorithm", algorithm, "--format", "json")
        )
        assert (result["status"], result["objective"]) == ("optimal", 9)


def try_with_pip(folder, requirement):
    run(folder, sys.executable, "-m", "venv", "--without-pip", "venv")
    run(
        folder,
        sys.executable,
        "-m",
        "pip",
        "--python",
        "venv/bin/python",
        "install",
        "--no-compile",
        requirement,
    )
    shutil.rmtree(folder / "source")
    try_command(folder, folder / "venv/bin/distmatch")
    assert run(folder, folder / "venv/bin/python", "-c", USE_MODULE) == "9.0 9.0\n"


def test_a_wheel_holds_its_libraries(tmp_path):
    run(clone(tmp_path), "scripts/build-wheel")
    (wheel,) = (tmp_path / "source/dist").glob("distmatch-*manylinux*.whl")
    try_with_pip(tmp_path, wheel)
    files = [
        path for path in (tmp_path / "venv").rglob("*") if "distmatch" in str(path.relative_to(tmp_path))
    ]
    compiled = [path for path in files if path.is_file() and path.read_bytes().startswith(b"\x7fELF")]
    loaded = dict(re.findall(r"(\S+) => (\S+)", run(tmp_path, "ldd", *compiled)))
    outside = {name for name, path in loaded.items() if not Path(path).is_relative_to(tmp_path)}
    assert "libc.so.6" in outside and "libhighs.so" in loaded
    assert [name for name in outside if not re.fullmatch(SYSTEM_LIBRARIES, name)] == []


def test_pip_install_from_git(tmp_path):
    try_with_pip(tmp_path, f"git+{clone(tmp_path).as_uri()}")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder with nothing but an installation, moved from where it was made, and the .deb."""
    folder = tmp_path_factory.mktemp("cmake")
    source = clone(folder)
    run(source, "cmake", "-B", "build", "-G", "Ninja", f"-DPython_EXECUTABLE={sys.executable}", *CMAKE_ARGS)
    run(source, "cmake", "--build", "build")
    run(source, "cmake", "--install", "build", "--prefix", folder / "first")
    run(folder, "cpack", "--config", source / "build/CPackConfig.cmake")
    (folder / "first").rename(folder / "prefix")
    shutil.rmtree(source)
    shutil.rmtree(folder / "_CPack_Packages")
    return folder


def test_the_cmake_package_with_the_documented_project(built, tmp_path):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/cpp.md").read_text(), re.DOTALL))
    (tmp_path / "CMakeLists.txt").write_text(blocks["cmake"])
    (tmp_path / "week.cpp").write_text(blocks["cpp"])
    run(tmp_path, "cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={built / 'prefix'}")
    run(tmp_path, "cmake", "--build", "build")
    assert run(tmp_path, tmp_path / "build/week") == blocks["text"]
    try_command(tmp_path, built / "prefix/bin/distmatch")


def test_the_headers_expose_no_dependency(built):
    text = "".join(header.read_text() for header in (built / "prefix/include").rglob("*.hpp"))
    included = set(re.findall(r"#include (\S+)", text))
    assert "<vector>" in included
    assert [name for name in included if not re.fullmatch(r'<\w+>|"distmatch/\w+\.hpp"', name)] == []


def test_the_debian_package(built, tmp_path):
    (package,) = built.glob("distmatch_*.deb")
    assert "libc6" in run(tmp_path, "dpkg-deb", "--field", package, "Depends")
    run(tmp_path, "dpkg-deb", "--extract", package, "root")
    try_command(tmp_path, tmp_path / "root/usr/bin/distmatch")
    assert "solve" in run(tmp_path, "man", "--manpath", "root/usr/share/man", "distmatch")
    assert (tmp_path / "root/usr/share/doc/distmatch/copyright").exists()


def test_a_missing_library_is_named(tmp_path):
    nowhere = [f"-DCMAKE_FIND_ROOT_PATH={tmp_path}", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
    done = subprocess.run(
        ["cmake", "-S", ROOT, "-B", tmp_path, "-G", "Ninja", *nowhere], capture_output=True, text=True
    )
    assert done.returncode != 0
    assert re.search(r"apt-get install.* liblemon-dev", done.stderr)

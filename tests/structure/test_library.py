"""The shared library that lies beside the command, and what CMake agrees to build it with."""

import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DISTMATCH", ROOT / "build" / "distmatch")).resolve().parent
CATCH = """
#include <distmatch/error.hpp>
#include <distmatch/io.hpp>
#include <cstdio>
int main() {
  try {
    distmatch::read_instance("missing.json");
  } catch (const distmatch::Error& error) {
    std::puts(error.what());
  }
}
"""


def output(*command, **keywords):
    return subprocess.check_output(command, text=True, **keywords)


def declared_functions():
    """A name for each overload that the public headers declare and do not define."""
    text = re.sub(r"//.*", "", "".join(path.read_text() for path in ROOT.glob("include/distmatch/*.hpp")))
    return re.findall(r"^ *\S[^(){};=\n]* (\w+)\([^;]*\)(?: const)?;", text, re.MULTILINE)


def test_it_exports_just_what_the_headers_declare():
    table = output("nm", "--dynamic", "--demangle", "--defined-only", BUILD / "libdistmatch.so")
    symbols = {line.split(maxsplit=2)[2] for line in table.splitlines()}
    of_error = {f"{part} for distmatch::Error" for part in ("typeinfo", "typeinfo name", "vtable")}
    assert "typeinfo for distmatch::Error" in symbols
    functions = [re.sub(r"^distmatch::(Instance::)?|[\[(].*", "", name) for name in symbols - of_error]
    assert sorted(functions) == sorted(declared_functions())


def test_a_program_links_it_and_catches_its_error(tmp_path):
    flags = ["-std=c++20", f"-I{ROOT}/include", f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-ldistmatch"]
    output("c++", "-x", "c++", "-", *flags, input=CATCH, cwd=tmp_path)
    assert output(tmp_path / "a.out", cwd=tmp_path).startswith("missing.json: cannot read")


def test_an_old_highs_on_the_system_is_passed_over(tmp_path):
    (tmp_path / "interfaces").mkdir()
    (tmp_path / "interfaces/highs_c_api.h").touch()
    (tmp_path / "libhighs.so").touch()
    system = [f"-DHIGHS_INCLUDE_DIR={tmp_path}", f"-DHIGHS_LIBRARY={tmp_path}/libhighs.so"]
    for minor, is_bundled in (15, False), (9, True):
        header = f"#define HIGHS_VERSION_MAJOR 1\n#define HIGHS_VERSION_MINOR {minor}\n"
        (tmp_path / "HConfig.h").write_text(header)
        output(
            "cmake", "-S", ROOT, "-B", tmp_path / "build", f"-DPython_EXECUTABLE={sys.executable}", *system
        )
        assert (tmp_path / "build/libhighs.so").exists() == is_bundled

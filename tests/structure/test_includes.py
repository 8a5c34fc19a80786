"""Includes point down the layers, and only the platform layer knows the system."""

import re
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src"
LOWEST_FIRST = (
    "platform base model rules backend paper generate engine adjust explain order api "
    "formats reading job report web wasm cli"
)
# Any other header with an extension counts as the system's.
LIBRARIES = r"(date|fmt|lemon|rapidjson|CLI)/.*|(expat|utf8proc|zlib|immintrin)\.h"
STANDARD_BUT_SYSTEM = (
    "barrier|condition_variable|csignal|execution|filesystem|fstream|future|latch|mutex|semaphore"
    "|shared_mutex|stop_token|syncstream|thread"
)
INCLUDES = [
    (path.relative_to(SOURCES).as_posix(), bracket, header)
    for path in sorted(SOURCES.rglob("*.[ch]pp"))
    for bracket, header in re.findall(r'^\s*#\s*include\s*([<"])(.*?)[>"]', path.read_text(), re.MULTILINE)
]


def layer(path):
    return LOWEST_FIRST.split().index(path.split("/")[0])


def test_only_the_platform_layer_and_the_worker_include_system_headers():
    system = [
        (file, header)
        for file, bracket, header in INCLUDES
        if bracket == "<"
        and re.fullmatch(rf".*\..*|{STANDARD_BUT_SYSTEM}", header)
        and not re.fullmatch(LIBRARIES, header)
    ]
    assert {("platform/file.cpp", "unistd.h"), ("platform/threads.hpp", "thread")} <= set(system)
    allowed = ("platform/", "backend/worker/main.cpp")
    assert [(file, header) for file, header in system if not file.startswith(allowed)] == []


def test_includes_point_down():
    ours = [(file, header) for file, bracket, header in INCLUDES if bracket == '"']
    public = {(file, header) for file, header in ours if header.startswith("distmatch/")}
    assert [(file, header) for file, header in set(ours) - public if layer(header) > layer(file)] == []
    assert {header for file, header in public if layer(file) == 0} == {"distmatch/error.hpp"}

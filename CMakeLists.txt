cmake_minimum_required(VERSION 3.22)
# The engine is tuned at -O2.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the optimised build")
project(distmatch VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Best rotas and orders under distance constraints")

option(DISTMATCH_TESTS "Build the tests and benchmarks" OFF)
option(DISTMATCH_WERROR "Treat warnings as errors" OFF)
option(DISTMATCH_STATIC "Link the command's dependencies statically, so that it starts sooner" ON)
option(DISTMATCH_THREADS "Use threads; without them every search runs on one" ON)
option(DISTMATCH_HIGHS "Build the HiGHS worker, which the algorithm mip and `bound` need" ON)
option(DISTMATCH_PYTHON "Build the Python module" OFF)
option(DISTMATCH_CCACHE "Compile through ccache, in a way that other checkouts can reuse" OFF)
option(CMAKE_UNITY_BUILD "Compile each folder as one file, which is several times quicker" ON)
option(DISTMATCH_LARGE_UNITS "Compile a folder together with those inside it: quicker at first, slower after an edit" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${DISTMATCH_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports these wrongly, for "text" + std::string and for std::optional.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(DISTMATCH_CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ccache)
endif()

include(GNUInstallDirs)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL wasm32)
  include(cmake/wasm-dependencies.cmake)
else()
  include(cmake/dependencies.cmake)
endif()
include(cmake/highs.cmake)

# Sets `variable` to the sources that match, and makes those of one folder one unity group. Each group pays
# anew for parsing the standard headers and for compiling their templates, so fewer groups cost less in all.
function(distmatch_sources variable)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${ARGN})
  foreach(source ${sources})
    get_filename_component(folder ${source} DIRECTORY)
    if(DISTMATCH_LARGE_UNITS)
      string(REGEX MATCH "^[^/]+(/[^/]+)?" folder ${folder})
    endif()
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# The core is compiled once, for the command, the shared library and the Python module.
distmatch_sources(core_sources src/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "^src/(cli|web|wasm|platform/command|backend/worker)/")
if(NOT DISTMATCH_HIGHS)
  list(REMOVE_ITEM core_sources src/platform/process.cpp)
endif()
if(DISTMATCH_LEAVE_OUT)  # for checks that need only some layers
  list(FILTER core_sources EXCLUDE REGEX "${DISTMATCH_LEAVE_OUT}")
endif()
add_library(distmatch_core STATIC ${core_sources})
set_target_properties(distmatch_core PROPERTIES UNITY_BUILD_MODE GROUP)
if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL wasm32)
  set_target_properties(distmatch_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(distmatch_core PRIVATE -fno-semantic-interposition)
endif()
target_include_directories(distmatch_core PUBLIC include src)
target_compile_definitions(distmatch_core PUBLIC DISTMATCH_VERSION="${PROJECT_VERSION}")
target_link_libraries(distmatch_core PUBLIC distmatch_headers)
if(DISTMATCH_HIGHS)
  add_dependencies(distmatch_core distmatch_highs)
endif()
# The one file that knows the installation's layout stays apart, so a new one recompiles little.
set_source_files_properties(src/platform/process.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS DISTMATCH_WORKER_FROM_COMMAND="${worker_from_command}")

if(DISTMATCH_PRECOMPILE)  # quicker, but of no use to ccache or clang-tidy
  target_precompile_headers(distmatch_core PRIVATE <algorithm> <chrono> <cmath> <functional> <map> <memory>
                            <ranges> <set> <unordered_map> <fmt/core.h>)
endif()
if(fmt_compiled_here)
  target_sources(distmatch_core PRIVATE cmake/fmt_functions.cpp)
  set_source_files_properties(cmake/fmt_functions.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL wasm32)
  include(cmake/wasm.cmake)
  return()
endif()

distmatch_sources(cli_sources src/cli/*.cpp src/platform/command/*.cpp)
add_executable(distmatch_command ${cli_sources})
set_target_properties(distmatch_command PROPERTIES OUTPUT_NAME distmatch UNITY_BUILD_MODE GROUP)
target_link_libraries(distmatch_command PRIVATE distmatch_core distmatch_program_libraries)

include(cmake/install.cmake)
if(DISTMATCH_PYTHON)
  include(cmake/python.cmake)
endif()
if(DISTMATCH_TESTS)
  include(cmake/tests.cmake)
endif()

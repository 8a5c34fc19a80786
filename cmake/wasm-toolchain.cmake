# WebAssembly with SIMD and exceptions, from the Clang and the C and C++ libraries in the ziglang wheel.
# `scripts/install-deps web` installs that.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(DISTMATCH_THREADS OFF CACHE BOOL "")
set(DISTMATCH_HIGHS OFF CACHE BOOL "")

get_filename_component(deps_folder ${CMAKE_CURRENT_LIST_DIR}/../.deps REALPATH)
file(GLOB zig_folder ${deps_folder}/venv/lib/python3*/site-packages/ziglang)
if(NOT zig_folder)
  message(FATAL_ERROR "The compiler for WebAssembly is missing. Run\n  scripts/install-deps web")
endif()
set(CMAKE_C_COMPILER ${zig_folder}/zig cc -target wasm32-wasi)
set(CMAKE_CXX_COMPILER ${zig_folder}/zig c++ -target wasm32-wasi)
foreach(language C CXX)
  # Zig compiles its libraries anew for each set of flags. With -O2 here, CMake's trial link needs the same ones as ours.
  set(CMAKE_${language}_FLAGS_INIT "-O2 -g0 -msimd128 -mexception-handling -fwasm-exceptions")
  set(CMAKE_${language}_ARCHIVE_CREATE "${zig_folder}/zig ar qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
  set(CMAKE_${language}_LINKER_DEPFILE_SUPPORTED OFF)
endforeach()

# distmatch.wasm: the library for the browser page. See wasm-toolchain.cmake.

# Zig builds its C++ runtime without exceptions, but ships the sources of the parts that handle them.
add_library(exception_runtime OBJECT ${zig_folder}/lib/libcxxabi/src/cxa_exception.cpp
            ${zig_folder}/lib/libcxxabi/src/cxa_personality.cpp ${zig_folder}/lib/libunwind/src/Unwind-wasm.c)
set_target_properties(exception_runtime PROPERTIES UNITY_BUILD OFF)
target_compile_options(exception_runtime PRIVATE -w -fdeclspec)
target_compile_definitions(exception_runtime PRIVATE __WASM_EXCEPTIONS__ _LIBCXXABI_BUILDING_LIBRARY
                           _LIBCPP_BUILDING_LIBRARY _LIBCXXABI_HAS_NO_THREADS _LIBUNWIND_HIDE_SYMBOLS)
target_include_directories(exception_runtime PRIVATE ${zig_folder}/lib/libunwind/include
                           ${zig_folder}/lib/libcxx/src)

distmatch_sources(wasm_sources src/web/*.cpp src/wasm/*.cpp)
add_executable(distmatch_wasm $<TARGET_OBJECTS:exception_runtime> ${wasm_sources})
set_target_properties(distmatch_wasm PROPERTIES OUTPUT_NAME distmatch SUFFIX .wasm UNITY_BUILD_MODE GROUP)
target_link_libraries(distmatch_wasm PRIVATE distmatch_core distmatch_program_libraries)
# A stack as large as a native one. Addresses stay below 2 GiB, so JavaScript sees none as negative.
target_link_options(distmatch_wasm PRIVATE -mexec-model=reactor LINKER:-z,stack-size=8388608
                    LINKER:--max-memory=2147483648)

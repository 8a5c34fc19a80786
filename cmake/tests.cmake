# One GoogleTest program for each layer, and one benchmark for each bench/*.cpp.
enable_testing()
# Optimising GoogleTest's macros takes longer than it saves.
set(DISTMATCH_TEST_FLAGS -O0 CACHE STRING "Added flags for the *_test.cpp files")
set(DISTMATCH_ORACLE_FLAGS "" CACHE STRING "Added flags for tests/support")

distmatch_sources(support_sources tests/support/*.cpp)
add_library(test_support STATIC ${support_sources})
set_source_files_properties(tests/support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(test_support PROPERTIES UNITY_BUILD_MODE GROUP)
target_compile_options(test_support PRIVATE ${DISTMATCH_ORACLE_FLAGS})
target_include_directories(test_support PUBLIC tests)
target_compile_definitions(test_support PUBLIC DISTMATCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC distmatch_core distmatch_program_libraries GTest::gmock)

add_custom_target(all_tests)
foreach(layer rules backend paper engine explain order api io)
  distmatch_sources(test_sources tests/${layer}/*_test.cpp)
  add_executable(${layer}_tests ${test_sources})
  set_target_properties(${layer}_tests PROPERTIES UNITY_BUILD_MODE GROUP)
  target_link_libraries(${layer}_tests PRIVATE test_support)
  target_compile_options(${layer}_tests PRIVATE ${DISTMATCH_TEST_FLAGS})
  add_dependencies(all_tests ${layer}_tests)
  add_test(NAME ${layer} COMMAND ${layer}_tests)
endforeach()

# The page's interface, for tests that need no browser.
distmatch_sources(bridge_sources src/web/*.cpp tests/bridge/main.cpp)
add_executable(bridge ${bridge_sources})
set_target_properties(bridge PROPERTIES UNITY_BUILD_MODE GROUP)
target_compile_options(bridge PRIVATE ${DISTMATCH_TEST_FLAGS})
target_link_libraries(bridge PRIVATE distmatch_core distmatch_program_libraries)

add_executable(soak tests/soak/main.cpp)
set_target_properties(soak PROPERTIES UNITY_BUILD OFF)
target_link_libraries(soak PRIVATE test_support)

# It links only in the build that scripts/fuzz configures.
add_executable(fuzz EXCLUDE_FROM_ALL tests/fuzz/main.cpp)
set_target_properties(fuzz PROPERTIES UNITY_BUILD OFF)
target_include_directories(fuzz PRIVATE tests)
target_link_libraries(fuzz PRIVATE distmatch_core distmatch_program_libraries -fsanitize=fuzzer)

add_custom_target(all_benchmarks)
file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${bench_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
  set_target_properties(bench_${name} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(bench_${name} PRIVATE distmatch_core distmatch_program_libraries)
  add_dependencies(all_benchmarks bench_${name})
endforeach()

# One GoogleTest program for each layer, and one benchmark for each bench/*.cpp.
enable_testing()

distmatch_sources(support_sources tests/support/*.cpp)
add_library(test_support STATIC ${support_sources})
set_target_properties(test_support PROPERTIES UNITY_BUILD_MODE GROUP)
target_include_directories(test_support PUBLIC tests)
target_compile_definitions(test_support PUBLIC DISTMATCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC distmatch_core distmatch_program_libraries GTest::gmock
                                          GTest::gtest_main)

add_custom_target(all_tests)
foreach(layer model backend paper solve explain order api io)
  distmatch_sources(test_sources tests/${layer}/*_test.cpp)
  if(test_sources)
    add_executable(${layer}_tests ${test_sources})
    set_target_properties(${layer}_tests PROPERTIES UNITY_BUILD_MODE GROUP)
    target_link_libraries(${layer}_tests PRIVATE test_support)
    # Optimising GoogleTest's macros takes longer than it saves.
    target_compile_options(${layer}_tests PRIVATE -O0)
    add_dependencies(all_tests ${layer}_tests)
    add_test(NAME ${layer} COMMAND ${layer}_tests)
  endif()
endforeach()

add_custom_target(all_benchmarks)
file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${bench_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
  set_target_properties(bench_${name} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(bench_${name} PRIVATE distmatch_core distmatch_program_libraries)
  add_dependencies(all_benchmarks bench_${name})
endforeach()

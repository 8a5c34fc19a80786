# The worker program that runs HiGHS. It links the system's HiGHS where there is one (set
# CMAKE_PREFIX_PATH for your own). Otherwise it takes libhighs.so from the highsbox wheel, and that
# file then travels beside the worker.
find_path(HIGHS_INCLUDE_DIR interfaces/highs_c_api.h PATH_SUFFIXES highs)
find_library(HIGHS_LIBRARY highs)
add_executable(distmatch_highs src/backend/worker/main.cpp)
set_target_properties(distmatch_highs PROPERTIES OUTPUT_NAME distmatch-highs UNITY_BUILD OFF)
target_include_directories(distmatch_highs PRIVATE src)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)  # these two would watch HiGHS, not us, and slow every call
  target_compile_options(distmatch_highs PRIVATE -fno-sanitize=address,thread)
  target_link_options(distmatch_highs PRIVATE -fno-sanitize=address,thread)
endif()

if(HIGHS_INCLUDE_DIR AND HIGHS_LIBRARY)
  target_include_directories(distmatch_highs SYSTEM PRIVATE ${HIGHS_INCLUDE_DIR})
  target_link_libraries(distmatch_highs PRIVATE ${HIGHS_LIBRARY})
  set_target_properties(distmatch_highs PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
else()
  foreach(python ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/.deps/venv/bin/python python3)
    execute_process(COMMAND ${python} -c "import highsbox; print(highsbox.highs_dist_dir(), end='')"
                    OUTPUT_VARIABLE highsbox ERROR_QUIET)
    if(highsbox)
      break()
    endif()
  endforeach()
  if(NOT highsbox)
    message(FATAL_ERROR "HiGHS is missing. Install libhighs-dev where your system has it, or run\n"
                        "  scripts/install-deps\nor\n  pip install highsbox==1.15.1")
  endif()
  set(bundled_highs ${PROJECT_BINARY_DIR}/libhighs.so)
  configure_file(${highsbox}/lib/libhighs.so ${bundled_highs} COPYONLY)
  target_include_directories(distmatch_highs SYSTEM PRIVATE ${highsbox}/include/highs)
  target_link_libraries(distmatch_highs PRIVATE ${bundled_highs})
  set_target_properties(distmatch_highs PROPERTIES INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
endif()

set(worker_folder ${CMAKE_INSTALL_LIBDIR}/distmatch)
file(RELATIVE_PATH worker_from_command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/distmatch)

function(distmatch_install_worker folder component)
  install(TARGETS distmatch_highs DESTINATION ${folder} COMPONENT ${component})
  if(bundled_highs)
    install(FILES ${bundled_highs} DESTINATION ${folder} COMPONENT ${component})
  endif()
endfunction()

# What `cmake --install` and CPack hand out. The component "command" is the program, its worker and its
# manual page; "library" is the shared library, its headers and the CMake package.
if(SKBUILD)  # in a wheel, these folders become those of the Python installation
  set(command_folder ${SKBUILD_SCRIPTS_DIR})
  set(data_prefix ${SKBUILD_DATA_DIR}/)
else()
  set(command_folder ${CMAKE_INSTALL_BINDIR})
endif()

install(TARGETS distmatch_command DESTINATION ${command_folder} COMPONENT command)
distmatch_install_worker(${data_prefix}${worker_folder} command)
add_custom_command(OUTPUT distmatch.1.gz DEPENDS docs/distmatch.1
                   COMMAND gzip -9nc ${PROJECT_SOURCE_DIR}/docs/distmatch.1 > distmatch.1.gz)
add_custom_target(manual_page ALL DEPENDS distmatch.1.gz)
install(FILES ${PROJECT_BINARY_DIR}/distmatch.1.gz DESTINATION ${data_prefix}${CMAKE_INSTALL_MANDIR}/man1
        COMPONENT command)
if(SKBUILD)
  return()
endif()
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT command)
install(FILES NOTICES.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT command)

# Being shared, the library needs none of its dependencies on a user's link line.
add_library(distmatch SHARED $<TARGET_OBJECTS:distmatch_core>)
add_library(distmatch::distmatch ALIAS distmatch)
set_target_properties(distmatch PROPERTIES LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                                           SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(distmatch INTERFACE cxx_std_20)
target_include_directories(distmatch INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(distmatch PRIVATE distmatch_headers distmatch_shared_libraries)
target_link_options(distmatch PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
set_target_properties(distmatch PROPERTIES LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/exports.map)
add_dependencies(distmatch distmatch_core)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/distmatch)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(distmatch-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS distmatch EXPORT distmatch COMPONENT library)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
install(EXPORT distmatch FILE distmatch-config.cmake NAMESPACE distmatch:: DESTINATION ${package_folder}
        COMPONENT library)
install(FILES ${PROJECT_BINARY_DIR}/distmatch-config-version.cmake DESTINATION ${package_folder}
        COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} distmatch command /)
set(CPACK_PACKAGE_CONTACT "The distmatch authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Assigns resources to slots so that the slots of each lie a given distance\napart, and proves how good its answer is. Reads JSON, CSV, XLSX, XLS, ODS and ICS.")
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${PROJECT_BINARY_DIR})
include(CPack)

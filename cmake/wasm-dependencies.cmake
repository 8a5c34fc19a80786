# In place of dependencies.cmake for WebAssembly, where no library comes compiled. Defines
#   distmatch_headers            what compiling needs
#   distmatch_program_libraries  the C libraries, from the sources that scripts/fetch-sources unpacks
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "")
enable_language(C)
add_library(distmatch_headers INTERFACE)
target_compile_definitions(distmatch_headers INTERFACE DISTMATCH_THREADS=0 DISTMATCH_HIGHS=0 _WASI_EMULATED_GETPID)

# These are headers alone. Links to them keep the rest of the system's headers out of sight.
set(borrowed ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${borrowed})
foreach(header fmt/core.h lemon/core.h rapidjson/reader.h)
  get_filename_component(name ${header} DIRECTORY)
  find_path(${name}_INCLUDE_DIR ${header} PATHS /usr/local/include /usr/include REQUIRED)
  file(CREATE_LINK ${${name}_INCLUDE_DIR}/${name} ${borrowed}/${name} SYMBOLIC)
endforeach()
file(STRINGS ${borrowed}/fmt/core.h fmt_compiled_here REGEX "define FMT_VERSION 9")
if(NOT fmt_compiled_here)
  target_compile_definitions(distmatch_headers INTERFACE FMT_HEADER_ONLY)
endif()

set(utf8proc ${deps_folder}/sources/utf8proc)
set(expat ${deps_folder}/sources/expat/expat/lib)
set(zlib ${deps_folder}/sources/zlib)
target_include_directories(distmatch_headers SYSTEM INTERFACE ${borrowed} ${utf8proc} ${expat} ${zlib})
# With XML_DTD comes Expat's limit on the expansion of entities.
file(CONFIGURE OUTPUT ${borrowed}/expat_config.h CONTENT
     "#define BYTEORDER 1234\n#define HAVE_ARC4RANDOM_BUF\n#define XML_CONTEXT_BYTES 1024\n#define XML_DTD\n#define XML_NS\n")
set(zlib_sources adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c)
list(TRANSFORM zlib_sources PREPEND ${zlib}/)
add_library(distmatch_program_libraries STATIC ${utf8proc}/utf8proc.c ${expat}/xmlparse.c ${expat}/xmlrole.c
            ${expat}/xmltok.c ${zlib_sources})
set_target_properties(distmatch_program_libraries PROPERTIES UNITY_BUILD OFF)
target_compile_options(distmatch_program_libraries PRIVATE -w)
target_link_libraries(distmatch_program_libraries PRIVATE distmatch_headers)

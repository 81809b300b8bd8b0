# The settings of every target that is compiled here.
function(poinsot_configure target)
  # Error bounds in the kernel and the filters count on each operation being rounded as written.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off)
  # The code also goes into shared libraries, such as Python's, and is to be no slower for it.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src")
  set_target_properties(${target} PROPERTIES
    COMPILE_WARNING_AS_ERROR ${POINSOT_WARNINGS_AS_ERRORS}
    POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD ${POINSOT_UNITY}
    UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# Parses Boost and the standard library once, for all the stages. The project's own headers are left
# out, so that a change to one does not rebuild everything.
function(poinsot_precompile_headers)
  file(CONFIGURE OUTPUT headers.cpp CONTENT "")
  add_library(poinsot_headers OBJECT "${CMAKE_CURRENT_BINARY_DIR}/headers.cpp")
  poinsot_configure(poinsot_headers)
  target_link_libraries(poinsot_headers PRIVATE poinsot::core Boost::headers poinsot::gmp fmt::fmt)
  target_precompile_headers(poinsot_headers PRIVATE
    <algorithm> <boost/multiprecision/gmp.hpp> <filesystem> <fmt/format.h> <functional> <map>
    <memory> <mutex> <optional> <set> <span> <variant> <vector>)
endfunction()

# For a file that Highway includes once a tier. Only Highway's headers are used, so its shared
# library adds nothing to the program's start.
function(poinsot_vector_source target file)
  target_include_directories(${target} SYSTEM PRIVATE
                             $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
  # Optimized in every build type, but for instrumented ones, where that takes many minutes.
  set(level "$<IF:$<BOOL:${POINSOT_INSTRUMENTED}>,-O0,-O2>")
  set_source_files_properties(${file} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS "${level}")
endfunction()

# Sets `sources` to the C++ files of the current folder and those below it.
macro(poinsot_folder_sources)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*.cpp")
endmacro()

# Adds the current folder to the library as one stage, which links the given libraries.
function(poinsot_stage name)
  poinsot_folder_sources()
  add_library(poinsot_${name} OBJECT ${sources})
  poinsot_configure(poinsot_${name})
  target_link_libraries(poinsot_${name} PRIVATE poinsot::core Boost::headers poinsot::gmp fmt::fmt
                        ${ARGN})
  if(NOT "CGAL::CGAL" IN_LIST ARGN)  # whose flags differ from those of the precompiled headers
    target_precompile_headers(poinsot_${name} REUSE_FROM poinsot_headers)
  endif()
  target_sources(poinsot PRIVATE $<TARGET_OBJECTS:poinsot_${name}>)
  foreach(library IN LISTS ARGN)
    target_link_libraries(poinsot PRIVATE ${library})
  endforeach()
endfunction()

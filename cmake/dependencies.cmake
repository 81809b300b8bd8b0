# What the library needs. Each search names the Debian package that provides it.

function(poinsot_lacks name debian)
  message(FATAL_ERROR "Poinsot needs ${name}, which was not found. On Debian, install ${debian}; "
                      "scripts/packages lists all such packages.")
endfunction()

# The remaining arguments are those of find_package.
macro(poinsot_find_package debian name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    string(REGEX REPLACE ";[A-Z].*" "" poinsot_wanted "${name};${ARGN}")  # with its least version
    string(JOIN " " poinsot_wanted ${poinsot_wanted})
    poinsot_lacks("${poinsot_wanted}" ${debian})
  endif()
endmacro()

find_package(Threads REQUIRED)
poinsot_find_package(libboost-dev Boost 1.74)
poinsot_find_package(libfmt-dev fmt)
poinsot_find_package(nlohmann-json3-dev nlohmann_json 3.11)
poinsot_find_package(libcli11-dev CLI11 2.1)
poinsot_find_package(libhwy-dev hwy 1.0)

# Makes the target poinsot::NAME for a library that ships no CMake package.
function(poinsot_find_library debian name header)
  find_path(POINSOT_${name}_INCLUDE_DIR ${header})
  find_library(POINSOT_${name}_LIBRARY ${name})
  if(NOT POINSOT_${name}_INCLUDE_DIR OR NOT POINSOT_${name}_LIBRARY)
    poinsot_lacks("lib${name} and ${header}" ${debian})
  endif()
  add_library(poinsot::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(poinsot::${name} PROPERTIES
    IMPORTED_LOCATION "${POINSOT_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${POINSOT_${name}_INCLUDE_DIR}")
endfunction()

poinsot_find_library(libgmp-dev gmp gmp.h)
poinsot_find_library(libmpfr-dev mpfr mpfr.h)

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE CACHE BOOL "CGAL reads this in the top project")
set(CGAL_DATA_DIR "${PROJECT_SOURCE_DIR}/tests/cases")  # CGAL warns if it has none
poinsot_find_package(libcgal-dev CGAL 5.5)

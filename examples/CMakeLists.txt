# A project of its own, which builds against the installed package:
#   cmake -S examples -B build-examples && cmake --build build-examples && ctest --test-dir build-examples
cmake_minimum_required(VERSION 3.25)
project(poinsot_examples LANGUAGES C CXX)
enable_testing()

find_package(poinsot 0.2 REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR "${PROJECT_SOURCE_DIR}")  # CGAL warns if it has none
find_package(CGAL QUIET)
find_package(GTest QUIET)
find_library(RAPIDCHECK rapidcheck)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  set(libraries poinsot::poinsot)
  set(can_build TRUE)
  if(name MATCHES "^core_")
    set(libraries poinsot::core)
  elseif(name MATCHES "^cgal_")
    list(APPEND libraries CGAL::CGAL)
    set(can_build ${CGAL_FOUND})
  elseif(name MATCHES "_test$")
    list(APPEND libraries GTest::gmock_main ${RAPIDCHECK})
    if(NOT TARGET GTest::gmock_main OR NOT RAPIDCHECK)
      set(can_build FALSE)
    endif()
  endif()
  if(NOT can_build)
    message(STATUS "Leaving out ${name}, which needs ${libraries}")
    continue()
  endif()
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${libraries})
  # They name their input as examples/FILE.
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/..")
endforeach()

# An audit as a test. The other adapters need their libraries, and say how to build them.
add_executable(with_own_code adapters/with_own_code.c)
add_test(NAME audit_own_code COMMAND poinsot::cli audit --corpus-version 2 --tolerance auto
         --family lopsided,offset,polygons,zero-area,unused-vertices --require volume,centroid
         -- $<TARGET_FILE:with_own_code>)

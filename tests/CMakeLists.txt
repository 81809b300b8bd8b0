poinsot_find_package(libgmock-dev GTest)
poinsot_find_library(librapidcheck-dev rapidcheck rapidcheck.h)
include(GoogleTest)

# Makes the program NAME_tests from the current folder, with the given further libraries.
function(poinsot_tests name)
  poinsot_folder_sources()
  add_executable(${name}_tests ${sources})
  poinsot_configure(${name}_tests)
  set_target_properties(${name}_tests PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  add_dependencies(${name}_tests poinsot_cli)
  target_link_libraries(${name}_tests PRIVATE poinsot_test_support ${ARGN})
  if(NOT "CGAL::CGAL" IN_LIST ARGN)  # whose flags differ from those of the precompiled headers
    target_precompile_headers(${name}_tests REUSE_FROM poinsot_test_support)
  endif()
  gtest_discover_tests(${name}_tests TEST_PREFIX "${name}." DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES NO_PRETTY_TYPES PROPERTIES LABELS ${name})
endfunction()

# Runs pytest on the current folder as the test NAME.pytest, if the Python package is built.
function(poinsot_pytest name)
  if(POINSOT_BUILD_PYTHON)
    add_test(NAME ${name}.pytest COMMAND Python::Interpreter -m pytest -q "${CMAKE_CURRENT_SOURCE_DIR}")
    set(environment "POINSOT_PROGRAM=$<TARGET_FILE:poinsot_cli>" "POINSOT_DATA_DIR=${POINSOT_DATA_DIR}"
                    "PYTHONPATH=${PROJECT_BINARY_DIR}/src/python")
    set_tests_properties(${name}.pytest PROPERTIES LABELS ${name} ENVIRONMENT "${environment}"
                         TIMEOUT 900)
  endif()
endfunction()

add_subdirectory(support)
file(GLOB folders CONFIGURE_DEPENDS "*/CMakeLists.txt")
list(FILTER folders EXCLUDE REGEX "/(benchmarks|support)/CMakeLists.txt$")
foreach(file IN LISTS folders)
  cmake_path(GET file PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()

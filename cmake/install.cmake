# Installation, the CMake package and the Debian package.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/poinsot")

# Each target has an export of its own, so that poinsot::core loads without the other's libraries.
set_target_properties(poinsot_core PROPERTIES EXPORT_NAME core)
install(TARGETS poinsot_core EXPORT poinsot-core INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT poinsot-core NAMESPACE poinsot:: DESTINATION "${package_folder}")
install(DIRECTORY include/poinsot TYPE INCLUDE)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(FILES README.md CITATION.cff CONTRIBUTING.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN "build" EXCLUDE PATTERN "__pycache__" EXCLUDE)
install(DIRECTORY docs/schema DESTINATION "${CMAKE_INSTALL_DATADIR}/poinsot")

if(TARGET poinsot)
  # Those who link the installed library need its compiled dependencies, but not the headers that it
  # was built with, such as CGAL's.
  get_target_property(linked poinsot LINK_LIBRARIES)
  list(FILTER linked EXCLUDE REGEX "^::@")  # CMake's marks around what another folder added
  list(REMOVE_DUPLICATES linked)
  foreach(library IN LISTS linked)
    get_target_property(type ${library} TYPE)
    if(NOT type STREQUAL "INTERFACE_LIBRARY")
      get_target_property(file ${library} LOCATION)
      string(REGEX REPLACE "^.*/lib([^/.]+)[^/]*$" "\\1" name "${file}")
      list(APPEND library_names ${name})
      list(APPEND dependency_files "${file}")
    endif()
  endforeach()
  list(APPEND dependency_files "${Boost_INCLUDE_DIRS}/boost/multiprecision/gmp.hpp"
       "${POINSOT_zip_LIBRARY}")
  get_target_property(interface poinsot INTERFACE_LINK_LIBRARIES)
  list(FILTER interface EXCLUDE REGEX "^::@")
  list(TRANSFORM interface REPLACE "^.+$" "$<BUILD_INTERFACE:\\0>")
  set_target_properties(poinsot PROPERTIES INTERFACE_LINK_LIBRARIES
    "${interface};$<INSTALL_INTERFACE:poinsot::core>;$<INSTALL_INTERFACE:poinsot::dependencies>")

  install(TARGETS poinsot poinsot_cli EXPORT poinsot-library)
  install(EXPORT poinsot-library NAMESPACE poinsot:: DESTINATION "${package_folder}")

  # Installs what the program prints, given the remaining arguments.
  function(poinsot_install_printed name folder)
    set(file "${PROJECT_BINARY_DIR}/printed/${name}")
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/printed")
    install(CODE "execute_process(COMMAND [[$<TARGET_FILE:poinsot_cli>]] ${ARGN}
                                  OUTPUT_FILE [[${file}]] COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES "${file}" DESTINATION "${folder}")
  endfunction()
  if(NOT CMAKE_CROSSCOMPILING)
    set(data "${CMAKE_INSTALL_DATADIR}")
    poinsot_install_printed(poinsot.1 "${CMAKE_INSTALL_MANDIR}/man1" manual)
    poinsot_install_printed(poinsot "${data}/bash-completion/completions" completion bash)
    poinsot_install_printed(poinsot.fish "${data}/fish/vendor_completions.d" completion fish)
    poinsot_install_printed(_poinsot "${data}/zsh/site-functions" completion zsh)
  endif()
endif()

configure_file(cmake/poinsot-config.cmake.in package/poinsot-config.cmake @ONLY)
write_basic_package_version_file("${PROJECT_BINARY_DIR}/package/poinsot-config-version.cmake"
                                 COMPATIBILITY SameMajorVersion)
install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL AND TARGET poinsot)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Poinsot project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Volume, centroid, inertia tensor and principal axes of meshes and other shapes,
as exact rationals or certified enclosures: the program and the C++ library.
Both contain code of CGAL, and so are under the GPL, version 3 or later.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, libgmock-dev, librapidcheck-dev")
  set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/debian-layout.cmake")
  set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/debian-dependencies.cmake")
  set(CPACK_POINSOT_DEPENDENCY_FILES "${dependency_files}")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()

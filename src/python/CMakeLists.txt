execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

poinsot_folder_sources()
if(SKBUILD_SABI_VERSION)
  # Python 3.11's stable ABI cannot hold nanobind's own library, which then comes as a package.
  nanobind_add_module(poinsot_python NB_SUPPRESS_WARNINGS BACKEND_MODULE nanobind_backend ${sources})
else()
  nanobind_add_module(poinsot_python NB_SUPPRESS_WARNINGS ${sources})
  # nanobind's own one-file form compiles several times faster.
  set_target_properties(nanobind-static PROPERTIES SOURCES "${NB_DIR}/src/nb_combined.cpp"
                        EXPORT_COMPILE_COMMANDS OFF)
endif()
poinsot_configure(poinsot_python)
target_link_libraries(poinsot_python PRIVATE poinsot_commands)
target_compile_definitions(poinsot_python PRIVATE POINSOT_VERSION="${PROJECT_VERSION}")
# The library's symbols stay inside, where no other extension's copy of them can take their place.
target_link_options(poinsot_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

# With this build folder on PYTHONPATH, the package can be imported without installing it.
set(package "${CMAKE_CURRENT_BINARY_DIR}/poinsot")
set_target_properties(poinsot_python PROPERTIES OUTPUT_NAME _native
                      LIBRARY_OUTPUT_DIRECTORY "${package}")
file(MAKE_DIRECTORY "${package}")
file(GLOB files CONFIGURE_DEPENDS poinsot/*.py poinsot/*.pyi poinsot/py.typed)
foreach(file IN LISTS files)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK "${file}" "${package}/${name}" SYMBOLIC)
endforeach()

if(SKBUILD)
  install(TARGETS poinsot_python LIBRARY DESTINATION poinsot)
  install(TARGETS poinsot_cli RUNTIME DESTINATION "${SKBUILD_SCRIPTS_DIR}")
  if(POINSOT_CARRIED_ZIP)  # beside the libraries that auditwheel adds, where both binaries look
    install(PROGRAMS "${POINSOT_CARRIED_ZIP}" DESTINATION poinsot.libs)
  endif()
endif()

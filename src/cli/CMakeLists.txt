# An object library, because the Python extension reads its keywords with these option definitions.
poinsot_folder_sources()
list(FILTER sources EXCLUDE REGEX "/huge_pages.cpp$")
add_library(poinsot_commands OBJECT ${sources})
poinsot_configure(poinsot_commands)
target_precompile_headers(poinsot_commands REUSE_FROM poinsot_headers)
target_link_libraries(poinsot_commands PUBLIC poinsot PRIVATE fmt::fmt CLI11::CLI11)
target_compile_definitions(poinsot_commands PRIVATE POINSOT_VERSION="${PROJECT_VERSION}")

add_executable(poinsot_cli)
add_executable(poinsot::cli ALIAS poinsot_cli)
target_link_libraries(poinsot_cli PRIVATE poinsot_commands)
if(NOT POINSOT_INSTRUMENTED)  # the sanitizers bring their own allocator
  target_sources(poinsot_cli PRIVATE huge_pages.cpp)
  poinsot_configure(poinsot_cli)
endif()
set_target_properties(poinsot_cli PROPERTIES OUTPUT_NAME poinsot EXPORT_NAME cli
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

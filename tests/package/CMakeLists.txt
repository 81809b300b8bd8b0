# An instrumented library cannot be linked by a project that knows nothing of that.
if(POINSOT_INSTALL AND NOT POINSOT_INSTRUMENTED)
  poinsot_pytest(package)
endif()

# Never built: it gives clang-tidy the examples' compile commands.
file(GLOB examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.cpp")
add_library(poinsot_examples OBJECT EXCLUDE_FROM_ALL ${examples})
target_link_libraries(poinsot_examples PRIVATE poinsot)

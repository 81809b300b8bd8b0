add_library(poinsot STATIC)
add_library(poinsot::poinsot ALIAS poinsot)
target_link_libraries(poinsot PUBLIC poinsot::core Boost::headers poinsot::gmp PRIVATE fmt::fmt)

# In order: a stage includes only the stages before it, which tests/project checks.
set(poinsot_stages base shapes io mesh repair kernel derive report harmonics props check gravity
                   corpus audit study robots cli)
poinsot_precompile_headers()
foreach(stage IN LISTS poinsot_stages)
  add_subdirectory(${stage})
endforeach()
set(poinsot_stages "${poinsot_stages}" PARENT_SCOPE)

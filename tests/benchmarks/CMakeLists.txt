poinsot_find_package(libbenchmark-dev benchmark)

# Each NAME_benchmark.cpp is a program of its own.
file(GLOB programs CONFIGURE_DEPENDS "*_benchmark.cpp")
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  add_executable(${name} "${source}")
  poinsot_configure(${name})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(${name} PRIVATE poinsot fmt::fmt benchmark::benchmark)
  list(APPEND names ${name})
endforeach()

add_executable(cgal_peer cgal_peer.cpp)
poinsot_configure(cgal_peer)
target_link_libraries(cgal_peer PRIVATE CGAL::CGAL)

add_custom_target(benchmarks DEPENDS ${names} cgal_peer poinsot_cli)
set_target_properties(kernel_benchmark PROPERTIES UNITY_BUILD OFF)
target_sources(kernel_benchmark PRIVATE plain_loop.cpp)
target_link_libraries(kernel_benchmark PRIVATE hwy::hwy)
target_sources(verdicts_benchmark PRIVATE ../support/planted_sums.cpp)

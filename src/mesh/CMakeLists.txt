poinsot_stage(mesh CGAL::CGAL)
# Cutting a face again and again is meant, and CGAL would warn of it in a debug build.
target_compile_definitions(poinsot_mesh PRIVATE CGAL_NO_CDT_2_WARNING)
# CGAL is slow to compile, so its files are two groups that build side by side with the rest.
set_target_properties(poinsot_mesh PROPERTIES UNITY_BUILD_MODE GROUP)
poinsot_folder_sources()
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP own)
set_source_files_properties(convex_hull.cpp predicates.cpp topology.cpp PROPERTIES UNITY_GROUP exact)
set_source_files_properties(cgal_geometry.cpp cutting.cpp PROPERTIES UNITY_GROUP lazy)

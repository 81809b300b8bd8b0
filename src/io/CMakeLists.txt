poinsot_find_package(zlib1g-dev ZLIB GLOBAL)
poinsot_find_library(libpugixml-dev pugixml pugixml.hpp)
# Debian's CMake package of libzip demands its command-line tools.
poinsot_find_library(libzip-dev zip zip.h)

poinsot_stage(io ZLIB::ZLIB poinsot::pugixml poinsot::mpfr nlohmann_json::nlohmann_json)

# zip_archive.cpp loads libzip by the name that a linker would have recorded.
file(REAL_PATH "${POINSOT_zip_LIBRARY}" zip_file)
string(REGEX REPLACE "^.*/(libzip\\.so\\.[0-9]+).*$" "\\1" zip_name "${zip_file}")
if(POINSOT_CARRIED_ZIP)
  cmake_path(GET POINSOT_CARRIED_ZIP FILENAME zip_name)
endif()
target_compile_definitions(poinsot_io PRIVATE POINSOT_ZIP_LIBRARY="${zip_name}")
target_include_directories(poinsot_io SYSTEM PRIVATE "${POINSOT_zip_INCLUDE_DIR}")

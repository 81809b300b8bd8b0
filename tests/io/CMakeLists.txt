poinsot_tests(io ZLIB::ZLIB poinsot::mpfr)

poinsot_tests(shapes poinsot::mpfr)

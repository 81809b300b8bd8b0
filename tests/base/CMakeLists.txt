poinsot_tests(base poinsot::mpfr)

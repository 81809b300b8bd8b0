poinsot_tests(gravity poinsot::mpfr)
poinsot_pytest(gravity)

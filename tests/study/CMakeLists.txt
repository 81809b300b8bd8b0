poinsot_tests(study poinsot::mpfr)
poinsot_pytest(study)

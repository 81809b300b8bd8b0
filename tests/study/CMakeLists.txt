poinsot_tests(study)

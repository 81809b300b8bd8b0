poinsot_tests(audit)

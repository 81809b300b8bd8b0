poinsot_tests(check)

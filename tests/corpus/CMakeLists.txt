poinsot_tests(corpus)

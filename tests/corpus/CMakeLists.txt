poinsot_tests(corpus)
poinsot_pytest(corpus)

poinsot_tests(props)

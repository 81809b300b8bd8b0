poinsot_tests(derive)

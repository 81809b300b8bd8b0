poinsot_tests(report)

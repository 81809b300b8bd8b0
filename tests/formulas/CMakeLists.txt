poinsot_find_library(libmpfi-dev mpfi mpfi.h)
poinsot_tests(formulas poinsot::mpfi poinsot::mpfr)

# Debian has renamed Arb's library.
find_library(POINSOT_arb_LIBRARY NAMES flint-arb arb REQUIRED)
poinsot_find_library(arb arb.h)
poinsot_find_library(flint flint/flint.h)
poinsot_tests(base poinsot::mpfr poinsot::arb poinsot::flint)

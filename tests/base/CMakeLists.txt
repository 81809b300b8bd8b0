# Debian has renamed Arb's library.
find_library(POINSOT_arb_LIBRARY NAMES flint-arb arb REQUIRED)
poinsot_find_library(libflint-arb-dev arb arb.h)
poinsot_find_library(libflint-arb-dev flint flint/flint.h)
poinsot_tests(base poinsot::mpfr poinsot::arb poinsot::flint)

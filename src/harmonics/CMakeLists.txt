poinsot_find_library(libfftw3-dev fftw3 fftw3.h)
poinsot_stage(harmonics poinsot::mpfr poinsot::fftw3)
poinsot_vector_source(poinsot_harmonics lanes.cpp)

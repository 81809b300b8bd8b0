poinsot_stage(gravity poinsot::mpfr)

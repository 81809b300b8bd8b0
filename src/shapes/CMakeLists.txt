poinsot_stage(shapes poinsot::mpfr)

poinsot_stage(derive poinsot::mpfr)

poinsot_stage(study poinsot::mpfr)

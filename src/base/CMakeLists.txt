poinsot_stage(base Threads::Threads poinsot::mpfr)

poinsot_stage(corpus)

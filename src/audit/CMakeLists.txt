poinsot_stage(audit)

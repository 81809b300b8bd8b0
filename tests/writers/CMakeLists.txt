poinsot_pytest(writers)

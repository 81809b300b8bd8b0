poinsot_pytest(recorded)

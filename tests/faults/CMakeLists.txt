poinsot_pytest(faults)

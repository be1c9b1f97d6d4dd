test_programs += ['likeness/likeness']

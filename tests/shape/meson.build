test_programs += ['shape/facts']

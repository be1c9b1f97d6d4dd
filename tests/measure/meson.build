test_programs += ['measure/faces']

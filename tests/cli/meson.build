test_programs += ['cli/library']

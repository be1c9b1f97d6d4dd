test_programs += ['library/library']

test_programs += ['library/library', 'library/starter']

test_programs += ['identity/marks']

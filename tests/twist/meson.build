test_programs += ['twist/screws']

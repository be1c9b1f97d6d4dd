test_programs += ['screw/screws']

test_programs += ['collision/travel']

test_programs += ['locale/german']

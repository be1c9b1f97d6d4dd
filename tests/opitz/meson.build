test_programs += ['opitz/rows']

test_programs += ['opitz/codes', 'opitz/rows']

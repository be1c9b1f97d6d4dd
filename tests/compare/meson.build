test_programs += ['compare/form']

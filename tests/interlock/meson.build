test_programs += ['interlock/classes', 'interlock/untidy']

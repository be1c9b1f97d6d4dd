test_programs += ['query/query']

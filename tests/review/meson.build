test_programs += ['review/review']

test_programs += ['catalog/file', 'catalog/index', 'catalog/search']

test_programs += ['catalog/file', 'catalog/index', 'catalog/notes', 'catalog/search']

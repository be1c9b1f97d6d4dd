test_programs += ['model/cache', 'model/limits', 'model/references', 'model/shapes', 'model/spelling', 'model/structure']
test_programs += ['model/previews']

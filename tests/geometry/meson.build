test_programs += ['geometry/geometry']

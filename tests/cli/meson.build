test_programs += ['cli/library']
test_programs += ['cli/commands', 'cli/compare']
test_programs += ['cli/urdf']
test_programs += ['cli/batch']

test_programs += ['analysis/stages']

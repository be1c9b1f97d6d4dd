test_programs += ['waiting/decisions']

test_programs += ['faults/saving', 'faults/sharing']

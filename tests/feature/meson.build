test_programs += ['feature/expression', 'feature/nrep', 'feature/xml']

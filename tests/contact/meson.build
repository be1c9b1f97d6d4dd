test_programs += ['contact/find', 'contact/kinds']

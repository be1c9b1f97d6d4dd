test_programs += ['collision/travel']
test_programs += ['collision/clash']

test_programs += ['disassembly/order']

test_programs += ['motion/choices', 'motion/mechanism']

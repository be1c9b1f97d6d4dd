test_programs += ['motion/choices', 'motion/loops', 'motion/mechanism']

test_programs += ['adapt/command', 'adapt/correspondence', 'adapt/editing', 'adapt/kinematics', 'adapt/layout', 'adapt/spatial']

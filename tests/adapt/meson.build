test_programs += ['adapt/command', 'adapt/correspondence', 'adapt/editing', 'adapt/kinematics', 'adapt/layout', 'adapt/spatial']
test_programs += ['adapt/candidates', 'adapt/command', 'adapt/correspondence', 'adapt/editing', 'adapt/kinematics', 'adapt/layout']

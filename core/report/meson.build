core_sources += files('interlocks.c', 'json-list.c', 'json.c', 'motion.c', 'results.c')
core_sources += files('urdf.c', 'urdf-body.c', 'urdf-idle.c', 'urdf-robot.c', 'urdf-xml.c')

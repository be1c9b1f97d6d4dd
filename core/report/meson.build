core_sources += files('adapt.c', 'interlocks.c', 'json-list.c', 'json.c', 'motion.c', 'results.c')
core_sources += files('urdf.c', 'urdf-body.c', 'urdf-files.c', 'urdf-idle.c', 'urdf-mesh.c', 'urdf-robot.c', 'urdf-xml.c')
core_sources += files('csv.c', 'instances.c', 'sheet.c', 'tables.c')

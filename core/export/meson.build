core_sources += files(
  'adapt.c',
  'csv.c',
  'instances.c',
  'motion.c',
  'urdf-body.c',
  'urdf-files.c',
  'urdf-idle.c',
  'urdf-mesh.c',
  'urdf-robot.c',
  'urdf-xml.c',
  'urdf.c',
)

core_sources += files(
  'attributes.c',
  'classes.c',
  'depth.c',
  'describe.c',
  'elements.c',
  'find.c',
  'joint.c',
  'layout.c',
  'sizes.c',
  'surfaces.c',
)

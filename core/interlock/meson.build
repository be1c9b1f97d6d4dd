core_sources += files(
  'attributes.c',
  'classes.c',
  'depth.c',
  'describe.c',
  'elements.c',
  'escapes.c',
  'find.c',
  'interlock.c',
  'joint.c',
  'layout.c',
  'sizes.c',
  'surfaces.c',
)

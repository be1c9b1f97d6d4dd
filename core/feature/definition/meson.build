definition_sources += files(
  'algebra.c',
  'check.c',
  'constraint.c',
  'datum.c',
  'definition.c',
  'describe.c',
  'parameter.c',
  'translation.c',
)

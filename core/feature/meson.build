# Expressions
core_sources += files(
  'expression-parse.c',
  'expression-quantity.c',
  'expression-text.c',
  'expression-tokens.c',
  'expression-words.c',
  'expression.c',
)

# Files
core_sources += files(
  'entity-string.c',
  'entity.c',
  'file-words.c',
  'nrep-entities.c',
  'nrep-read.c',
  'nrep-section.c',
  'nrep-write.c',
)

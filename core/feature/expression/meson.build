definition_sources += files(
  'expression-parse.c',
  'expression-quantity.c',
  'expression-text.c',
  'expression-tokens.c',
  'expression-units.c',
  'expression-words.c',
  'expression.c',
  'quantity.c',
)

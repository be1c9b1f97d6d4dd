# Expressions
definition_sources = files(
  'expression-parse.c',
  'expression-quantity.c',
  'expression-text.c',
  'expression-tokens.c',
  'expression-units.c',
  'expression-words.c',
  'expression.c',
)

# Files
definition_sources += files(
  'comments.c',
  'entity-string.c',
  'entity.c',
  'file-words.c',
  'nrep-comments.c',
  'nrep-entities.c',
  'nrep-read.c',
  'nrep-section.c',
  'nrep-write.c',
  'xml-comments.c',
  'xml-definition.c',
  'xml-read.c',
  'xml-write.c',
)

# Definitions and their geometry
definition_sources += files(
  'algebra.c',
  'check.c',
  'constraint.c',
  'datum.c',
  'definition.c',
  'describe.c',
  'parameter.c',
  'quantity.c',
  'translation.c',
)
core_sources += definition_sources
parsing_sources += definition_sources

# Matching
core_sources += files(
  'binding.c',
  'collector.c',
  'explain.c',
  'match.c',
  'nest.c',
  'plan.c',
  'recognize.c',
  'same-search.c',
  'search.c',
  'seeds.c',
  'shortlist.c',
)

# Teaching
core_sources += files(
  'draft-add.c',
  'draft-remove.c',
  'draft-set.c',
  'draft.c',
  'narrow.c',
  'propose-parameters.c',
  'propose-relations.c',
  'propose-shoulders.c',
  'widen.c',
)

cli_sources = files(
  'cli/command.c',
  'cli/contacts.c',
  'cli/definitions.c',
  'cli/explain.c',
  'cli/info.c',
  'cli/library.c',
  'cli/main.c',
  'cli/recognize.c',
  'cli/table.c',
  'cli/teach.c',
)

cli = executable('tenon-cli', cli_sources, dependencies: core_dep, install: true)
runtime_targets += cli

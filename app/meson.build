cli_sources = files(
  'cli/command.c',
  'cli/info.c',
  'cli/main.c',
  'cli/table.c',
)

cli = executable('tenon-cli', cli_sources, dependencies: core_dep, install: true)
runtime_targets += cli

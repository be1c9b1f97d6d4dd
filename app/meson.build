cli_sources = files(
  'cli/command.c',
  'cli/main.c',
  'cli/table.c',
)

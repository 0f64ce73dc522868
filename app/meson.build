cli_sources = files(
  'cli/main.c',
  'cli/tw-command.c',
  'cli/tw-options.c',
)

cli = executable('tallywatt', cli_sources, dependencies: core, install: true)

cli_sources = files(
  'cli/main.c',
  'cli/tw-cash.c',
  'cli/tw-command.c',
  'cli/tw-due.c',
  'cli/tw-history.c',
  'cli/tw-import.c',
  'cli/tw-options.c',
  'cli/tw-undo.c',
  'cli/tw-verify.c',
)

cli = executable('tallywatt', cli_sources, dependencies: core, install: true)

desktop = executable('tallywatt-desktop', 'desktop/main.c', dependencies: ui, install: true, win_subsystem: 'windows')

cli_sources = files(
  'cli/main.c',
  'cli/tw-cash.c',
  'cli/tw-chart.c',
  'cli/tw-command.c',
  'cli/tw-command-template.c',
  'cli/tw-document.c',
  'cli/tw-demo.c',
  'cli/tw-due.c',
  'cli/tw-history.c',
  'cli/tw-import.c',
  'cli/tw-options.c',
  'cli/tw-undo.c',
  'cli/tw-verify.c',
  'cli/tw-command-figures.c',
  'cli/tw-command-reconcile.c',
  'cli/tw-command-explain.c',
  'cli/tw-command-checks.c',
  'cli/tw-command-tariffs.c',
  'cli/tw-wording.c',
  'cli/tw-command-review.c',
)

cli = executable('tallywatt', cli_sources, dependencies: core, install: true)

desktop = executable('tallywatt-desktop', 'desktop/main.c', dependencies: ui, install: true, win_subsystem: 'windows')

subdir('data')

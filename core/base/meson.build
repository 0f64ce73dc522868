core_sources += files(
  'tw-arena.c',
  'tw-base.c',
  'tw-calendar.c',
  'tw-date.c',
  'tw-decimal.c',
  'tw-memory.c',
  'tw-parallel.c',
  'tw-problem.c',
  'tw-sentence.c',
  for_windows ? 'tw-system-windows.c' : 'tw-system-unix.c',
  'tw-unit.c',
)

if for_windows
  core_dependencies += compiler.find_library('fontconfig')
endif

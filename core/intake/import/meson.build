core_sources += files(
  'tw-archive.c',
  'tw-conveyor.c',
  'tw-import-result.c',
  'tw-input.c',
  'tw-walk.c',
)

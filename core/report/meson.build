core_sources += files(
  'tw-table.c',
)

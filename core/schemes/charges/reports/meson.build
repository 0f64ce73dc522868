core_sources += files(
  'tw-charges-reports.c',
)

core_sources += files(
  'tw-intake.c',
)

core_sources += files(
  'tw-envelope.c',
  'tw-flow-cell.c',
  'tw-flow-record.c',
  'tw-flow.c',
  'tw-layout.c',
  'tw-period-sum.c',
  'tw-quick-profile.c',
)

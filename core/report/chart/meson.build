core_sources += files(
  'tw-cash-chart.c',
  'tw-chart-draw.c',
  'tw-chart-kinds.c',
  'tw-chart-labels.c',
  'tw-chart-layers.c',
  'tw-chart-moves.c',
  'tw-chart-plan.c',
  'tw-chart-scale.c',
  'tw-chart-sums.c',
  'tw-chart-words.c',
  'tw-chart.c',
  'tw-deadlines-chart.c',
)

core_sources += files(
  'tw-billed-columns.c',
  'tw-evidence.c',
  'tw-proposal.c',
  'tw-propose-amounts.c',
  'tw-propose-bank.c',
  'tw-propose-items.c',
  'tw-propose-renamed.c',
  'tw-propose-volumes.c',
  'tw-propose.c',
  'tw-remember.c',
)

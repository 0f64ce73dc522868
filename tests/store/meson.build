core_tests += files(
  'test-faults.c',
  'test-format.c',
  'test-ledger-commands.c',
  'test-ledger.c',
  'test-tampering.c',
)

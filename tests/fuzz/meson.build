fuzz_targets = files('tw-fuzz-targets.c', 'tw-fuzz-words.c')

test(
  'test-mutations',
  executable('test-mutations', 'test-mutations.c', fuzz_targets, dependencies: test_support, build_by_default: false),
  env: test_environment,
  protocol: 'tap',
  timeout: 600,
)

# Built by tests/fuzz/run, with clang.
executable(
  'fuzzer',
  'fuzzer.c',
  fuzz_targets,
  dependencies: test_support,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)

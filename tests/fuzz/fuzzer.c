/* libFuzzer's entry point. TALLYWATT_FUZZ_TARGET names the target. */
#include "fuzz/tw-fuzz-targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static const TwFuzzTarget *
find_target (void)
{
  for (const TwFuzzTarget *target = tw_fuzz_targets; target->name != NULL; target++)
    if (g_strcmp0 (target->name, g_getenv ("TALLYWATT_FUZZ_TARGET")) == 0)
      return target;
  g_error ("TALLYWATT_FUZZ_TARGET names no target");
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static const TwFuzzTarget *target;
  g_autoptr (GBytes) input = g_bytes_new (data, size);

  if (target == NULL)
    {
      tw_init ();
      g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
      target = find_target ();
    }
  target->run (input);
  return 0;
}

/* A short, seeded run of every fuzz target. The targets assert; the sanitizers catch the rest. */
#include "fuzz/tw-fuzz-targets.h"
#include "support/tw-test-files.h"
#include "support/tw-test.h"

#define SEED 20221001
#define MUTATIONS_OF_EACH_SEED 150

static void
mutate (GString *bytes, GRand *random)
{
  static const char marks[] = "\",;\t|\r\n.-/(£<>=09Ee\xff";
  gsize at = (gsize)g_rand_int_range (random, 0, (gint32)bytes->len);
  gsize length = (gsize)g_rand_int_range (random, 1, (gint32)MIN (bytes->len - at, 24) + 1);

  switch (g_rand_int_range (random, 0, 5))
    {
    case 0:
      bytes->str[at] = (char)g_rand_int (random);
      break;
    case 1:
      bytes->str[at] = marks[g_rand_int_range (random, 0, sizeof marks)];
      break;
    case 2:
      g_string_erase (bytes, (gssize)at, (gssize)length);
      break;
    case 3:
      g_string_insert_len (bytes, g_rand_int_range (random, 0, (gint32)bytes->len), bytes->str + at,
                           (gssize)length);
      break;
    default:
      bytes->str[at] = (char)(bytes->str[at] ^ 1);
      break;
    }
}

static void
run_seed (const TwFuzzTarget *target, const char *path)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  g_autofree char *seed = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &seed, &size, NULL));
  for (int round = 0; round < MUTATIONS_OF_EACH_SEED; round++)
    {
      g_autoptr (GString) bytes = g_string_new_len (seed, (gssize)size);
      g_autoptr (GBytes) input = NULL;

      for (int i = 0; round > 0 && i <= round % 4 && bytes->len > 0; i++)
        mutate (bytes, random);
      input = g_bytes_new (bytes->str, bytes->len);
      target->run (input);
    }
}

static void
test_target (gconstpointer data)
{
  const TwFuzzTarget *target = data;
  g_autofree char *relative = g_build_filename ("tests", "fuzz", "seeds", target->name, NULL);
  g_autofree char *folder = tw_test_source_path (relative);
  g_autoptr (GDir) seeds = g_dir_open (folder, 0, NULL);
  const char *name;
  guint n_seeds = 0;

  for (; seeds != NULL && (name = g_dir_read_name (seeds)) != NULL; n_seeds++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      run_seed (target, path);
    }
  g_assert_cmpuint (n_seeds, >, 0);
}

/* A target whose seeds are all refused at the door tests only the door. */
static void
test_seeds_give_rows (void)
{
  static const char *const names[] = { "flow/d0018.uff",   "flow/d0041.uff",   "flow/pool.txt",
                                       "layout/d0041.txt", "mapping/bank.txt", "mapping/signs.txt" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *relative = g_build_filename ("tests", "fuzz", "seeds", names[i], NULL);
      g_autofree char *path = tw_test_source_path (relative);
      g_autofree char *text = NULL;
      g_auto (GStrv) halves = NULL;
      g_autoptr (TwTestReading) reading = NULL;

      g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
      halves = g_strsplit (text, "\f", 2);
      reading = halves[1] != NULL ? tw_test_read_text (halves[1], NULL, halves[0])
                                  : tw_test_read_text (text, NULL, NULL);
      g_test_message ("%s: %s", names[i], reading->problems->str);
      g_assert_cmpuint (reading->n_errors, ==, 0);
      g_assert_cmpuint (reading->rows->len, >, 0);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  for (const TwFuzzTarget *target = tw_fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/mutations/", target->name, NULL);

      g_test_add_data_func (path, target, test_target);
    }
  g_test_add_func ("/mutations/seeds-give-rows", test_seeds_give_rows);
  return g_test_run ();
}

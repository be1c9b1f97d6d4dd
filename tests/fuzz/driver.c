/* Runs a harness on its seeds, and on seeded mutations of them: fuzz-NAME RUNS FILE_OR_FOLDER...
 * After a crash, the input is in fuzz-NAME.input beside the program, and can be given back with RUNS 0. */
#include "tests/fuzz/harness.h"

#include <glib.h>
#include <sanitizer/common_interface_defs.h>
#include <signal.h>
#include <string.h>

#define MOST_MUTATIONS 4
#define LONGEST_SPAN 64

static GString *current;
static char *crash_path;

/* Not safe in a signal handler, but the process is lost anyway. */
// NOLINTBEGIN(bugprone-signal-handler,cert-sig30-c)
static void
save_input (void)
{
  if (current != NULL && g_file_set_contents (crash_path, current->str, (gssize) current->len, NULL))
    g_printerr ("The input is in %s\n", crash_path);
}

// NOLINTEND(bugprone-signal-handler,cert-sig30-c)

static void
save_and_end (int number)
{
  save_input ();
  _Exit (128 + number);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static void
add_seeds (GPtrArray *seeds, const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  char *bytes = NULL;
  gsize size = 0;

  if (folder == NULL && !g_file_get_contents (path, &bytes, &size, NULL))
    g_error ("cannot read the seed %s", path);
  if (folder == NULL)
    g_ptr_array_add (seeds, g_bytes_new_take (bytes, size));
  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    g_ptr_array_add (paths, g_build_filename (path, name, NULL));
  g_ptr_array_sort (paths, compare_names);
  for (guint i = 0; i < paths->len; i++)
    add_seeds (seeds, paths->pdata[i]);
}

static gsize
below (GRand *random, gsize limit)
{
  return limit == 0 ? 0 : g_rand_int (random) % limit;
}

/* Changing a digit keeps a text well formed, and so reaches what lies behind its parser. */
static void
change_digit (GString *input, gsize from, GRand *random)
{
  while (from < input->len && !g_ascii_isdigit (input->str[from]))
    from++;
  if (from < input->len)
    input->str[from] = (char) ('0' + below (random, 10));
}

static void
mutate (GString *input, GBytes *other, GRand *random)
{
  static const char *const tokens[] = { "(",    ")",     "'",      "\"",         ",",
                                        ";",    "#",     "$",      "\\",         "/*",
                                        "<",    ">",     "&",      "-",          "\n",
                                        "0",    "1e308", "1e-320", "4294967295", "\xFF\xFF\xFF\xFF",
                                        "\xC3", "\\X2\\" };
  gsize at = below (random, input->len);
  gsize span = below (random, MIN (input->len - at, LONGEST_SPAN) + 1);
  gsize other_size;
  const char *other_bytes = g_bytes_get_data (other, &other_size);
  gsize from = below (random, other_size);

  switch (below (random, 12))
    {
    case 0:
    case 1:
      if (at < input->len)
        input->str[at] = (char) (input->str[at] ^ 1 << below (random, 8));
      break;
    case 2:
      g_string_erase (input, (gssize) at, (gssize) span);
      break;
    case 3:
    case 4:
      g_string_insert (input, (gssize) at, tokens[below (random, G_N_ELEMENTS (tokens))]);
      break;
    case 5:
      g_string_insert_len (input, (gssize) at, other_bytes + from, (gssize) MIN (span, other_size - from));
      break;
    case 6:
      memset (input->str + at, below (random, 2) == 0 ? 0 : 0xFF, MIN (span, 8));
      break;
    case 7:
      if (below (random, 4) == 0)
        g_string_truncate (input, at);
      break;
    default:
      change_digit (input, at, random);
    }
}

static void
run (GBytes *seed, gsize n_mutations, const GPtrArray *seeds, GRand *random)
{
  current = g_string_new_len (g_bytes_get_data (seed, NULL), (gssize) g_bytes_get_size (seed));
  for (gsize i = 0; i < n_mutations; i++)
    mutate (current, seeds->pdata[below (random, seeds->len)], random);

  /* Of the exact size, so that reading past the end is seen. */
  g_autofree uint8_t *exact = memcpy (g_malloc (MAX (current->len, 1)), current->str, current->len);
  LLVMFuzzerTestOneInput (exact, current->len);
  g_string_free (g_steal_pointer (&current), TRUE);
}

int
main (int argc, char **argv)
{
  g_autoptr (GPtrArray) seeds = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 2; i < argc; i++)
    add_seeds (seeds, argv[i]);
  if (seeds->len == 0)
    {
      g_printerr ("Usage: %s RUNS FILE_OR_FOLDER...\n", argv[0]);
      return 2;
    }
  crash_path = g_strconcat (argv[0], ".input", NULL);
  __sanitizer_set_death_callback (save_input);
  (void) signal (SIGABRT, save_and_end);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);

  for (guint i = 0; i < seeds->len; i++)
    run (seeds->pdata[i], 0, seeds, random);
  for (guint64 i = g_ascii_strtoull (argv[1], NULL, 10); i > 0; i--)
    run (seeds->pdata[i % seeds->len], 1 + below (random, MOST_MUTATIONS), seeds, random);
  return 0;
}

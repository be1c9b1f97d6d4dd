/* A note stays on its own part, follows its file, and waits when it cannot. */
#include "core/catalog/database.h"
#include "core/catalog/waiting-notes.h"
#include "core/opitz/opitz.h"
#include "tests/support/cli.h"
#include "tests/support/definitions.h"
#include "tests/support/shapes.h"
#include "tests/support/vault.h"

#include <glib/gstdio.h>
#include <string.h>

#define MATERIAL 6 /* the place of the seventh digit */

/* Tubes in a row, from a list of names and lengths such as "spacer=5 spacer=10". */
static void
write_tubes (const char *file, const char *tubes, guint32 seed)
{
  g_autoptr (Assembly) assembly = assembly_new ("stack");
  g_autofree char *path = support_path (file);
  g_auto (GStrv) words = g_strsplit_set (tubes, " =", -1);
  double x = 0;

  for (char **word = words; *word != NULL; word += 2)
    {
      assembly_add (assembly, word[0], shifted (tube (4, 2, 0, g_ascii_strtod (word[1], NULL)), x, 0, 0), 0);
      x += 20;
    }
  assembly_write (assembly, path, seed != 0 ? support_random_pose (seed) : placement_identity (),
                  seed != 0 ? EXPORT_SHUFFLED | EXPORT_POSED : EXPORT_PLAIN, seed);
}

static void
revise (Catalog *catalog, const char *file, const char *tubes, guint32 seed)
{
  write_tubes (file, tubes, seed);
  g_free (vault_index (catalog, "vault"));
}

static void
remove_file (const char *file)
{
  g_autofree char *path = support_path (file);

  g_assert_no_errno (g_remove (path));
}

static void
set_note (Catalog *catalog, const char *file, const char *part, const char *text)
{
  g_autofree char *path = support_path (file);

  g_assert_true (catalog_set_note (catalog, path, part, text, NULL));
}

static void
merge (Catalog *catalog, const char *file)
{
  g_autofree char *path = support_path (file);
  guint count = 0;

  g_assert_true (catalog_merge (catalog, path, &count, NULL));
}

/* Every part that shows a note, as "a.step 10 middle; ", and then every note that waits, as "waits middle; ".
 */
static const char *
list_notes (Catalog *catalog)
{
  g_autoptr (GPtrArray) hits = catalog_find_parts (catalog, &(CatalogQuery){ 0 }, NULL, NULL);
  g_autoptr (GPtrArray) waiting = catalog_list_waiting (catalog, NULL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < hits->len; i++)
    {
      const CatalogHit *hit = hits->pdata[i];

      if (hit->note[0] != '\0')
        g_string_append_printf (text, "%s %.0f %s; ", strrchr (hit->path, '/') + 1, hit->part.sides[0],
                                hit->note);
    }
  for (guint i = 0; i < waiting->len; i++)
    g_string_append_printf (text, "waits %s; ", ((const WaitingNote *) waiting->pdata[i])->text);
  g_test_queue_free (text->str);
  return g_string_free (text, FALSE);
}

static Catalog *
open_noted (const char *file)
{
  Catalog *catalog = vault_open (file);

  revise (catalog, "vault/a.step", "spacer=5 spacer=10 spacer=12", 0);
  set_note (catalog, "vault/a.step", "spacer:2", "middle");
  return catalog;
}

static void
test_removed_and_back (void)
{
  g_autoptr (Catalog) catalog = open_noted ("parts.db");
  g_autofree char *path = support_path ("vault/a.step");
  g_autoptr (Model) model = model_open (path, NULL, NULL, NULL, NULL);
  OpitzEntries entries = opitz_entries_default ();
  const CatalogQuery brass = { .code = "????? ?7" };

  entries.digits[MATERIAL] = 7;
  g_assert_true (opitz_entries_save (model, support_part (model, "spacer:2"), &entries, NULL));
  revise (catalog, "vault/a.step", "spacer=5 spacer=12", 0);
  g_assert_cmpstr (list_notes (catalog), ==, "waits middle; ");
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ .text = "middle" }), ==, "");
  g_assert_cmpstr (vault_find (catalog, brass), ==, "");

  /* A note on the part that now has its id leaves it alone. */
  set_note (catalog, "vault/a.step", "spacer:2", "long");
  revise (catalog, "vault/a.step", "spacer=12", 0);
  g_assert_cmpstr (list_notes (catalog), ==, "a.step 12 long; waits middle; ");
  set_note (catalog, "vault/a.step", NULL, "");
  for (guint32 seed = 1; seed <= 3; seed++)
    {
      revise (catalog, "vault/a.step", "spacer=5 spacer=10 spacer=12", seed);

      g_autoptr (GPtrArray) hits = catalog_find_parts (catalog, &brass, NULL, NULL);
      g_assert_cmpstr (list_notes (catalog), ==, "a.step 10 middle; ");
      g_assert_cmpuint (hits->len, ==, 1);
      g_assert_cmpstr (((const CatalogHit *) hits->pdata[0])->note, ==, "middle");
    }
}

static void
test_renamed_and_saved (void)
{
  g_autoptr (Catalog) catalog = open_noted ("parts.db");
  const CatalogQuery released = { .text = "released" };

  set_note (catalog, "vault/a.step", NULL, "released");
  remove_file ("vault/a.step");
  write_tubes ("vault/other.step", "spacer=10 spacer=30 spacer=40", 0);
  revise (catalog, "vault/b.step", "spacer=5 spacer=10 spacer=12", 1);
  g_assert_cmpstr (list_notes (catalog), ==, "b.step 10 middle; ");
  g_assert_cmpstr (vault_names (catalog_find_assemblies (catalog, &released, NULL, NULL)), ==, "stack");

  /* It has moved once, and a later file of the same parts gets nothing. */
  revise (catalog, "vault/later.step", "spacer=5 spacer=10 spacer=12", 2);
  g_assert_cmpstr (list_notes (catalog), ==, "b.step 10 middle; ");

  /* The new file alone is indexed, and then the old name is taken again with the note rewritten. */
  remove_file ("vault/b.step");
  write_tubes ("vault/c.step", "spacer=10 spacer=5 spacer=12", 0);
  vault_assert_index (catalog, "vault/c.step", "1 0 0 0");
  vault_assert_index (catalog, "vault", "0 3 0 1");
  g_assert_cmpstr (list_notes (catalog), ==, "c.step 10 middle; ");
  set_note (catalog, "vault/c.step", "spacer:1", "centre");
  remove_file ("vault/c.step");
  revise (catalog, "vault/a.step", "spacer=5 spacer=10 spacer=12", 3);
  g_assert_cmpstr (list_notes (catalog), ==, "a.step 10 centre; ");
}

static void
test_one_part_renamed_with_its_file (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");

  revise (catalog, "vault/a.step", "a=10", 0);
  set_note (catalog, "vault/a.step", NULL, "bought");
  remove_file ("vault/a.step");
  revise (catalog, "vault/b.step", "b=10", 1);
  g_assert_cmpstr (list_notes (catalog), ==, "b.step 10 bought; ");

  remove_file ("vault/b.step");
  revise (catalog, "vault/longer.step", "b=11", 0);
  revise (catalog, "vault/stranger.step", "stranger=10", 0);
  g_assert_cmpstr (list_notes (catalog), ==, "waits bought; ");
}

static void
test_another_model_at_the_path (void)
{
  g_autoptr (Catalog) catalog = open_noted ("parts.db");

  set_note (catalog, "vault/a.step", NULL, "released");
  revise (catalog, "vault/a.step", "post=50 post=60", 0);
  g_assert_cmpstr (list_notes (catalog), ==, "waits released; waits middle; ");
  revise (catalog, "vault/a.step", "spacer=5 spacer=10", 0);
  g_assert_cmpstr (list_notes (catalog), ==, "a.step 10 middle; ");
}

static void
test_merge (void)
{
  g_autoptr (Catalog) early = open_noted ("early.db");
  g_autoptr (Catalog) late = vault_open ("late.db");

  revise (late, "vault/a.step", "spacer=5 spacer=12", 0);
  merge (late, "early.db");
  merge (early, "late.db");
  g_assert_cmpstr (list_notes (late), ==, "waits middle; ");
  g_assert_cmpstr (list_notes (early), ==, "waits middle; ");
  revise (late, "vault/a.step", "bush=10 spacer=12", 0);
  merge (early, "late.db");
  g_assert_cmpstr (list_notes (early), ==, "a.step 10 middle; ");
}

static void
test_two_machines_at_one_path (void)
{
  g_autoptr (Catalog) theirs = open_noted ("theirs.db");
  g_autoptr (Catalog) ours = vault_open ("ours.db");

  database_run (theirs, "UPDATE settings SET value = 'another machine'", "");
  revise (ours, "vault/a.step", "spacer=5 spacer=12", 0);
  merge (ours, "theirs.db");
  g_assert_cmpstr (list_notes (ours), ==, "a.step 10 middle; ");
}

/* The kept catalogue's files are moved into the test's folder. */
static Catalog *
open_kept (const char *kept)
{
  g_autofree char *sql = support_read_kept (kept), *path = support_path ("kept.db");
  g_autofree char *folder = g_strconcat ("'", g_get_home_dir (), "/vault", NULL);
  g_autoptr (GString) moved = g_string_new (sql);
  sqlite3 *connection = NULL;

  g_string_replace (moved, "'/vault", folder, 0);
  g_assert_cmpint (sqlite3_open (path, &connection), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (connection, moved->str, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (connection);
  return vault_open ("kept.db");
}

/* The pin is edited, which only a mark can follow. */
static void
test_version_1 (void)
{
  g_autoptr (Catalog) kept = open_kept ("catalog/version-1.sql");
  g_autoptr (Catalog) fresh = vault_open ("fresh.db");

  g_assert_cmpstr (list_notes (kept), ==, "slide.step 40 hardened; ");
  database_run (kept, "UPDATE settings SET value = ?", "t", g_get_host_name ());
  merge (fresh, "kept.db");
  g_assert_cmpint (database_run (kept, "PRAGMA user_version", ""), ==, 1);

  vault_write_slide ("vault/slide.step", 45);
  vault_assert_index (kept, "vault", "1 0 0 1");
  vault_assert_index (fresh, "vault", "1 0 0 1");
  g_assert_cmpint (database_run (kept, "PRAGMA user_version", ""), ==, 2);
  g_assert_cmpstr (list_notes (kept), ==, "slide.step 45 hardened; ");
  g_assert_cmpstr (list_notes (fresh), ==, "slide.step 45 hardened; ");
}

/* The part comes back renamed, which only a mark can follow. */
static void
test_version_2 (void)
{
  g_autoptr (Catalog) catalog = open_kept ("catalog/version-2.sql");

  g_assert_cmpstr (list_notes (catalog), ==, "waits middle; ");
  revise (catalog, "vault/a.step", "spacer=5 bush=10", 1);
  g_assert_cmpstr (list_notes (catalog), ==, "a.step 10 middle; ");
}

static void
test_command (void)
{
  g_autoptr (Catalog) catalog = open_kept ("catalog/version-2.sql");
  g_auto (CliRun) table = cli_run ("waiting", "--catalog", "kept.db");
  g_auto (CliRun) json = cli_run ("waiting", "--catalog", "kept.db", "--json");
  JsonObject *note =
      json_array_get_object_element (json_object_get_array_member (cli_json (&json), "waiting"), 0);
  const char *key = json_object_get_string_member (note, "key");

  g_assert_true (g_pattern_match_simple ("*a.step  spacer  middle  The part is gone*", table.out));
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (note, "volume"), 30 * M_PI, 0.01);
  g_assert_cmpstr (json_object_get_string_member (note, "missing"), ==, "part");

  g_auto (CliRun) wrong = cli_run ("waiting", "--catalog", "kept.db", "--discard", "%");
  g_auto (CliRun) both = cli_run ("waiting", "vault/a.step", "--catalog", "kept.db");
  g_auto (CliRun) discard = cli_run ("waiting", "--catalog", "kept.db", "--discard", key);
  cli_assert (&wrong, 2, "*Nothing that waits has the key*");
  cli_assert (&both, 2, "*Give one file*");
  g_assert_cmpstr (discard.out, ==, "No note is waiting.\n");
  revise (catalog, "vault/a.step", "spacer=5 spacer=10 spacer=12", 0);
  g_assert_cmpstr (list_notes (catalog), ==, "");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/notes/removed-and-back", test_removed_and_back);
  g_test_add_func ("/notes/renamed-and-saved", test_renamed_and_saved);
  g_test_add_func ("/notes/one-part-renamed-with-its-file", test_one_part_renamed_with_its_file);
  g_test_add_func ("/notes/another-model-at-the-path", test_another_model_at_the_path);
  g_test_add_func ("/notes/merge", test_merge);
  g_test_add_func ("/notes/two-machines-at-one-path", test_two_machines_at_one_path);
  g_test_add_func ("/notes/version-1", test_version_1);
  g_test_add_func ("/notes/version-2", test_version_2);
  g_test_add_func ("/notes/command", test_command);
  return g_test_run ();
}

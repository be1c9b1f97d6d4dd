#include "core/catalog/database.h"
#include "core/opitz/opitz.h"
#include "tests/model/sketch.h"
#include "tests/support/shapes.h"
#include "tests/support/vault.h"

#include <glib/gstdio.h>
#include <unistd.h>
#include <utime.h>

static void
move (const char *from, const char *to)
{
  g_autofree char *source = support_path (from);
  g_autofree char *target = support_path (to);

  g_assert_no_errno (g_rename (source, target));
}

static void
write_text (const char *file, const char *text)
{
  g_autofree char *path = support_path (file);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

static CatalogHit *
find_one (Catalog *catalog, const char *text)
{
  g_autoptr (GPtrArray) hits = catalog_find_parts (catalog, &(CatalogQuery){ .text = text }, NULL, NULL);

  g_assert_cmpuint (hits->len, ==, 1);
  g_test_queue_destroy ((GDestroyNotify) catalog_hit_free, hits->pdata[0]);
  return g_ptr_array_steal_index (hits, 0);
}

static void
set_note (Catalog *catalog, const char *file, const char *part, const char *text)
{
  g_autofree char *path = support_path (file);
  g_autoptr (GError) error = NULL;

  catalog_set_note (catalog, path, part, text, &error);
  g_assert_no_error (error);
}

static void
test_changes (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  g_autofree char *washer = support_path ("vault/washer.step");

  vault_write_part ("vault/washer.step", "washer", tube (24, 10, 0, 2));
  vault_write_slide ("vault/deep/slide.step", 40);
  write_text ("vault/broken.step", "ISO-10303-21; and no more");
  write_text ("vault/readme.txt", "no model");
  vault_assert_index (catalog, "vault", "2 0 1 0");
  g_assert_cmpstr (find_one (catalog, "washer")->part.code, ==, "001001-------");
  g_assert_cmpfloat_with_epsilon (find_one (catalog, "washer")->part.sides[0], 24, 1e-3);
  g_assert_cmpuint (find_one (catalog, "pin")->part.count, ==, 2);

  g_assert_no_errno (g_utime (washer, NULL));
  vault_assert_index (catalog, "vault", "0 2 1 0");
  vault_write_part ("vault/washer.step", "washer", tube (24, 10, 0, 20));
  vault_assert_index (catalog, "vault", "1 1 1 0");
  g_assert_cmpstr (find_one (catalog, "washer")->part.code, ==, "101001-------");

  move ("vault/broken.step", "broken.step");
  move ("vault/deep", "elsewhere");
  vault_assert_index (catalog, "vault", "0 1 0 1");
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ 0 }), ==, "washer");
  move ("vault/washer.step", "washer.step");
  vault_assert_index (catalog, "vault", "0 0 0 1");
  g_assert_cmpint (database_run (catalog, "SELECT count(*) FROM details", ""), ==, 0);
}

static void
test_absent_folders (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  g_autofree char *link = support_path ("vault/share");
  g_autofree char *mount = support_path ("vault/mount");
  guint count = 0;

  vault_write_part ("disk/a.step", "a", rod (5, 0, 40));
  vault_write_part ("vault/mount/b.step", "b", rod (5, 0, 50));
  g_assert_no_errno (symlink ("../disk", link));
  vault_assert_index (catalog, "vault", "2 0 0 0");
  move ("vault", "unplugged");
  vault_assert_index (catalog, "vault", "0 0 1 0");
  move ("unplugged", "vault");

  /* A link that leads nowhere, and a mount point with nothing on it. */
  move ("disk", "unplugged");
  move ("vault/mount/b.step", "b.step");
  database_run (catalog, "UPDATE files SET device = device + 1", "");
  vault_assert_index (catalog, "vault", "0 0 0 0");
  g_assert_true (catalog_forget (catalog, mount, &count, NULL));
  g_assert_cmpuint (count, ==, 1);
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ 0 }), ==, "a");
}

static void
test_new_rules_and_entries (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  g_autofree char *path = support_path ("vault/washer.step");
  OpitzEntries entries = opitz_entries_default ();
  CatalogTotals totals;

  vault_write_part ("vault/washer.step", "washer", tube (24, 10, 0, 2));
  vault_assert_index (catalog, "vault", "1 0 0 0");
  database_run (catalog, "UPDATE files SET rules = '0'", "");
  database_run (catalog, "UPDATE parts SET code = '999999-------'", "");
  g_assert_true (catalog_count (catalog, &totals, NULL));
  g_assert_cmpuint (totals.n_outdated, ==, 1);
  vault_assert_index (catalog, "vault", "1 0 0 0");
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ "00100" }), ==, "washer");

  g_autoptr (Model) model = model_open (path, NULL, NULL, NULL, NULL);
  entries.digits[OPITZ_INSIDE] = 2;
  entries.digits[OPITZ_MATERIAL] = 8;
  g_strlcpy (entries.secondary, "AX--", sizeof entries.secondary);
  g_assert_true (opitz_entries_save (model, 0, &entries, NULL));
  vault_assert_index (catalog, "vault", "1 0 0 0");
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ "00200 18-- ax" }), ==, "washer");

  /* A broken .tenon file fails its model, which keeps the entries that it had. */
  write_text ("vault/washer.tenon", "<tenon");

  g_autoptr (IndexReport) report = vault_try_index (catalog, "vault", NULL, NULL, NULL);
  g_assert_cmpuint (report->failed, ==, 1);
  g_assert_nonnull (strstr (report->warnings->pdata[0], "washer.tenon"));
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ "00200 18-- ax" }), ==, "washer");
}

static void
write_guest (const char *name)
{
  g_autoptr (Sketch) sketch = sketch_new ();

  sketch_part (sketch, name);
  g_free (sketch_write (sketch, "job/guest.stp"));
}

/* An assembly changes with the files that it refers to. */
static void
test_references (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  g_autoptr (Sketch) sketch = sketch_new ();
  SketchProduct top = sketch_assembly (sketch, "top");

  sketch_shift (sketch, top, sketch_part (sketch, "base"), 0);
  sketch_shift (sketch, top, sketch_external (sketch, "guest", "guest.stp"), 10);
  g_free (sketch_write (sketch, "job/top.stp"));
  vault_assert_index (catalog, "job/top.stp", "1 0 0 0");
  vault_assert_index (catalog, "job/top.stp", "0 1 0 0");
  write_guest ("early");
  vault_assert_index (catalog, "job/top.stp", "1 0 0 0");
  g_assert_cmpint (database_run (catalog, "SELECT count(*) FROM parts", ""), ==, 2);
  write_guest ("late");
  vault_assert_index (catalog, "job/top.stp", "1 0 0 0");
  move ("job/top.stp", "top.stp");
  vault_assert_index (catalog, "job/top.stp", "0 0 0 1");
}

static void
cancel_after_one (const char *stage, double fraction, gpointer cancellable)
{
  if (fraction > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  vault_write_part ("vault/a.step", "a", rod (5, 0, 40));
  vault_write_part ("vault/b.step", "b", rod (5, 0, 50));
  g_assert_null (
      vault_try_index (catalog, "vault", &(Progress){ cancel_after_one, cancellable }, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  vault_assert_index (catalog, "vault", "1 1 0 0");
}

static void
test_notes_survive (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");

  vault_write_slide ("vault/guide.step", 40);
  vault_write_part ("vault/washer.step", "washer", tube (24, 10, 0, 2));
  vault_assert_index (catalog, "vault", "2 0 0 0");
  set_note (catalog, "vault/guide.step", "pin:2", "first");
  set_note (catalog, "vault/guide.step", "pin", "hardened");
  set_note (catalog, "vault/guide.step", NULL, "superseded");
  set_note (catalog, "vault/washer.step", NULL, "bought in");

  /* One part is edited, and the other renamed. */
  vault_write_slide ("vault/guide.step", 45);
  vault_write_part ("vault/washer.step", "spacer", tube (24, 10, 0, 2));
  vault_assert_index (catalog, "vault", "2 0 0 0");
  g_assert_cmpstr (find_one (catalog, "pin")->note, ==, "hardened");
  g_assert_cmpstr (find_one (catalog, "rail")->note, ==, "");
  g_assert_cmpstr (find_one (catalog, "spacer")->note, ==, "bought in");

  /* One file is moved, and the other is gone for a while. */
  move ("vault/guide.step", "vault/new/way.step");
  move ("vault/washer.step", "washer.step");
  vault_assert_index (catalog, "vault", "1 0 0 2");
  move ("washer.step", "vault/washer.step");
  vault_assert_index (catalog, "vault", "1 1 0 0");
  g_assert_cmpstr (find_one (catalog, "pin")->note, ==, "hardened");
  g_assert_cmpstr (find_one (catalog, "spacer")->note, ==, "bought in");
  g_assert_cmpstr (
      vault_names (catalog_find_assemblies (catalog, &(CatalogQuery){ .text = "superseded" }, NULL, NULL)),
      ==, "slideway");

  set_note (catalog, "vault/new/way.step", "pin", "");
  database_run (catalog, "UPDATE files SET rules = '0'", "");
  vault_assert_index (catalog, "vault", "2 0 0 0");
  g_assert_cmpstr (find_one (catalog, "pin")->note, ==, "");
}

static void
write_hands (const char *left_name)
{
  g_autoptr (Assembly) assembly = assembly_new ("hands");
  g_autofree char *path = support_path ("vault/hands.step");

  if (left_name != NULL)
    assembly_add (assembly, left_name, vault_bracket (1, 1), 0);
  assembly_add (assembly, "right", shifted (vault_bracket (1, -1), 100, 0, 0), 0);
  assembly_add (assembly, "pin", shifted (rod (5, 0, 40), 200, 0, 0), 0);
  assembly_write (assembly, path, placement_identity (), EXPORT_PLAIN, 0);
}

static void
test_note_of_deleted_part (void)
{
  g_autoptr (Catalog) catalog = vault_open ("parts.db");

  write_hands ("left");
  vault_assert_index (catalog, "vault", "1 0 0 0");
  set_note (catalog, "vault/hands.step", "left", "cracks");
  write_hands (NULL);
  vault_assert_index (catalog, "vault", "1 0 0 0");
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ .text = "cracks" }), ==, "");
  write_hands ("port");
  vault_assert_index (catalog, "vault", "1 0 0 0");
  g_assert_cmpstr (vault_find (catalog, (CatalogQuery){ .text = "cracks" }), ==, "port");
}

static guint
merge (Catalog *catalog, const char *file)
{
  g_autofree char *path = support_path (file);
  g_autoptr (GError) error = NULL;
  guint count = 0;

  catalog_merge (catalog, path, &count, &error);
  g_assert_no_error (error);
  return count;
}

static void
test_merge (void)
{
  g_autoptr (Catalog) ours = vault_open ("ours.db");
  g_autoptr (Catalog) theirs = vault_open ("their?s #1.db");

  /* The washer is on a share. Each machine has a file of its own at the path of the other. */
  vault_write_part ("vault/washer.step", "washer", tube (24, 10, 0, 2));
  vault_write_slide ("vault/own.step", 40);
  vault_write_part ("vault/only-there.step", "far", rod (5, 0, 50));
  vault_assert_index (theirs, "vault", "3 0 0 0");
  database_run (theirs, "UPDATE settings SET value = 'another machine'", "");
  set_note (theirs, "vault/washer.step", NULL, "zinc");
  set_note (theirs, "vault/own.step", "pin", "hardened");
  move ("vault/only-there.step", "away.step");
  vault_write_part ("vault/own.step", "axle", rod (8, 0, 90));
  vault_assert_index (ours, "vault", "2 0 0 0");
  set_note (ours, "vault/washer.step", NULL, "M10");

  g_assert_cmpuint (merge (ours, "their?s #1.db"), ==, 2);
  g_assert_cmpuint (merge (ours, "their?s #1.db"), ==, 0);
  g_assert_cmpuint (merge (ours, "ours.db"), ==, 0);
  vault_assert_index (ours, "vault", "0 2 0 0");
  g_assert_cmpstr (find_one (ours, "washer")->note, ==, "zinc\nM10");
  g_assert_cmpstr (find_one (ours, "pin")->note, ==, "hardened");
  g_assert_cmpuint (find_one (ours, "pin")->part.count, ==, 2);
  g_assert_cmpstr (find_one (ours, "only-there")->machine, ==, "another machine");
  g_assert_cmpstr (find_one (ours, "axle")->machine, ==, "");
  g_assert_cmpstr (
      vault_names (catalog_find_assemblies (
          ours, &(CatalogQuery){ .features = (const char *const[]){ "dovetail", NULL } }, NULL, NULL)),
      ==, "slideway");

  /* A note that was rewritten there replaces its old self here. */
  set_note (theirs, "vault/washer.step", NULL, "stainless");
  merge (ours, "their?s #1.db");
  g_assert_cmpstr (find_one (ours, "washer")->note, ==, "M10\nstainless");
}

static void
test_merge_takes_the_later (void)
{
  g_autoptr (Catalog) early = vault_open ("early.db");
  g_autoptr (Catalog) late = vault_open ("late.db");

  vault_write_part ("vault/a.step", "first", rod (5, 0, 40));
  vault_assert_index (early, "vault", "1 0 0 0");
  set_note (early, "vault/a.step", NULL, "turned here");
  vault_write_part ("vault/a.step", "second", rod (5, 0, 40));
  vault_assert_index (late, "vault", "1 0 0 0");
  g_assert_cmpuint (merge (late, "early.db"), ==, 0);
  g_assert_cmpuint (merge (early, "late.db"), ==, 1);
  g_assert_cmpstr (find_one (late, "second")->note, ==, "turned here");
  g_assert_cmpstr (find_one (early, "second")->note, ==, "turned here");
  g_assert_cmpstr (vault_find (early, (CatalogQuery){ 0 }), ==, "second");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/index/changes", test_changes);
  g_test_add_func ("/index/absent-folders", test_absent_folders);
  g_test_add_func ("/index/new-rules-and-entries", test_new_rules_and_entries);
  g_test_add_func ("/index/references", test_references);
  g_test_add_func ("/index/cancel", test_cancel);
  g_test_add_func ("/index/notes-survive", test_notes_survive);
  g_test_add_func ("/index/note-of-deleted-part", test_note_of_deleted_part);
  g_test_add_func ("/index/merge", test_merge);
  g_test_add_func ("/index/merge-takes-the-later", test_merge_takes_the_later);
  return g_test_run ();
}

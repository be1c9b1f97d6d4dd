#include "tests/support/vault.h"

#include "core/geometry/tolerances.h"
#include "core/library/library.h"
#include "tests/support/shapes.h"

static void
write_posed (const char *file, const char *name, Solid *solid, guint style, guint32 seed)
{
  g_autoptr (Assembly) assembly = assembly_new (name);
  g_autofree char *path = support_path (file);

  assembly_add (assembly, name, solid, 0);
  assembly_write (assembly, path, seed != 0 ? support_random_pose (seed) : placement_identity (), style,
                  seed);
}

void
vault_write_part (const char *file, const char *name, Solid *solid)
{
  write_posed (file, name, solid, EXPORT_PLAIN, 0);
}

static Solid *
drilled_bracket (double scale, double hand, double floor)
{
  Corner outline[] = { { 0, 0 }, { 60, 0 }, { 60, 10 }, { 10, 10 }, { 10, 40 }, { 0, 40 } };

  for (guint i = 0; i < G_N_ELEMENTS (outline); i++)
    outline[i] = (Corner){ outline[i].u * scale, outline[i].v * scale };
  return solid_cut (
      solid_plate (outline, G_N_ELEMENTS (outline), -10 * scale, 10 * scale),
      shifted (rod (4 * scale, hand * floor * scale, hand * 11 * scale), 40 * scale, 5 * scale, 0));
}

Solid *
vault_bracket (double scale, double hand)
{
  return drilled_bracket (scale, hand, 2);
}

void
vault_write_slide (const char *file, double pin_length)
{
  g_autoptr (Assembly) assembly = assembly_new ("slideway");
  g_autofree char *path = support_path (file);

  assembly_add (assembly, "slide", solid_fuse (block (50, 60, 0, 10), tongue (20, 8, 30, 60)), 0);
  assembly_add (assembly, "rail", solid_cut (block (50, 200, -20, 0), tongue (20, 8, 30, 200)), 0);
  assembly_add (assembly, "pin", shifted (rod (6, 0, pin_length), 100, 0, 0), 0);
  assembly_add (assembly, "pin", shifted (rod (6, 0, pin_length), 120, 0, 0), 0);
  assembly_write (assembly, path, placement_identity (), EXPORT_PLAIN, 0);
}

void
vault_write_all (void)
{
  vault_write_part ("vault/left.step", "left", vault_bracket (1, 1));
  vault_write_part ("vault/right.step", "right", vault_bracket (1, -1));
  write_posed ("vault/old/copy.step", "copy", vault_bracket (1, 1),
               EXPORT_SPLIT | EXPORT_INCH | EXPORT_SHUFFLED, 5);
  write_posed ("vault/old/large.step", "large", vault_bracket (3, 1), EXPORT_POSED, 6);
  vault_write_part ("vault/near.step", "near", drilled_bracket (1.05, 1, -6));
  vault_write_part ("vault/washer.step", "washer", tube (24, 10, 0, 2));
  vault_write_slide ("vault/slide.step", 40);
}

Catalog *
vault_open (const char *file)
{
  g_autofree char *path = support_path (file);
  g_autoptr (GError) error = NULL;
  Catalog *catalog = catalog_open (path, CATALOG_CREATE, &error);

  g_assert_no_error (error);
  return catalog;
}

IndexReport *
vault_try_index (Catalog *catalog, const char *path, const Progress *progress, GCancellable *cancellable,
                 GError **error)
{
  g_autofree char *absolute = g_build_filename (g_get_home_dir (), path, NULL);
  g_autoptr (Library) library = library_load ();
  g_autoptr (GPtrArray) definitions = library_definitions (library);
  const IndexOptions options = { { .definitions = definitions }, .jobs = progress != NULL ? 1 : 3 };

  return catalog_index (catalog, (const char *const[]){ absolute, NULL }, &options, progress, cancellable,
                        error);
}

char *
vault_index (Catalog *catalog, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (IndexReport) report = vault_try_index (catalog, path, NULL, NULL, &error);

  g_assert_no_error (error);
  return g_strdup_printf ("%u %u %u %u", report->added, report->unchanged, report->failed, report->forgotten);
}

const char *
vault_names (GPtrArray *hits)
{
  GString *names = g_string_new (NULL);

  g_assert_nonnull (hits);
  for (guint i = 0; i < hits->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? " " : "",
                            ((const CatalogHit *) hits->pdata[i])->part.name);
  g_ptr_array_unref (hits);

  char *text = g_string_free (names, FALSE);
  g_test_queue_free (text);
  return text;
}

const char *
vault_find (Catalog *catalog, CatalogQuery query)
{
  return vault_names (catalog_find_parts (catalog, &query, NULL, NULL));
}

#include "app/cli/catalog.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/results/json.h"

/* In a table; the JSON has them all. */
#define MOST_FEATURES 4

Catalog *
command_open_catalog (const char *path, CatalogMode mode, GError **error)
{
  g_autofree char *usual = catalog_default_path ();

  return catalog_open (path != NULL ? path : usual, mode, error);
}

Catalog *
command_open_for_search (const char *path, const CatalogQuery *query, GError **error)
{
  CatalogTotals totals = { 0 };

  if (query->limit > G_MAXINT)
    {
      g_set_error_literal (error, TENON_ERROR, TENON_ERROR_REFUSED,
                           _ ("--limit takes a count, or 0 for all"));
      return NULL;
    }

  g_autoptr (Catalog) catalog = command_open_catalog (path, CATALOG_EXISTING, error);
  if (catalog == NULL || !catalog_count (catalog, &totals, error))
    return NULL;

  g_autofree char *outdated = g_strdup_printf (
      ngettext (
          "%u file was indexed by another version of Tenon, whose codes may differ. Index it again.",
          "%u files were indexed by another version of Tenon, whose codes may differ. Index them again.",
          totals.n_outdated),
      totals.n_outdated);
  if (totals.n_files == 0)
    command_warn (_ ("The catalogue is empty. Fill it with tenon-cli index."));
  if (totals.n_outdated > 0)
    command_warn (outdated);
  return g_steal_pointer (&catalog);
}

static void
report_part (JsonBuilder *json, const CatalogPart *part)
{
  g_autofree char *form = g_strndup (part->code, FORM_CODE_LENGTH);
  g_autofree char *code = catalog_format_code (part->code);

  report_string (json, "id", part->id);
  report_string (json, "form_code", form);
  report_string (json, "code", code);
  report_vector (json, "size", vec3 (part->sides[0], part->sides[1], part->sides[2]));
  report_number (json, "volume", part->volume);
  report_index (json, "count", part->count);
}

static void
report_assembly (JsonBuilder *json, const CatalogHit *hit)
{
  report_index (json, "part_count", hit->part.count);
  report_begin_array (json, "features");
  for (guint i = 0; i < hit->features->len; i++)
    {
      const CatalogFeature *feature = &g_array_index (hit->features, CatalogFeature, i);
      report_begin_object (json, NULL);
      report_string (json, "name", feature->name);
      report_string (json, "kind", result_row (feature->kind)->classes->name);
      report_index (json, "count", feature->count);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

void
command_report_hit (JsonBuilder *json, const CatalogHit *hit)
{
  g_autofree char *file = g_filename_display_name (hit->path);

  report_string (json, "file", file);
  report_string (json, "name", hit->part.name);
  if (hit->features != NULL)
    report_assembly (json, hit);
  else
    report_part (json, &hit->part);
  report_string (json, "note", hit->note);
  report_string (json, "machine", hit->machine);
}

static void
tabulate_part (Table *table, const CatalogPart *part)
{
  g_autofree char *code = catalog_format_code (part->code);
  g_autofree char *length = text_number (part->sides[0], 1);
  g_autofree char *width = text_number (part->sides[1], 1);
  g_autofree char *height = text_number (part->sides[2], 1);

  table_add (table, "%s", code);
  table_add (table, "%s", part->id);
  table_add (table, "%s × %s × %s", length, width, height);
}

void
command_tabulate_hit (Table *table, const CatalogHit *hit)
{
  g_autofree char *file = g_filename_display_name (hit->path);

  if (hit->features != NULL)
    {
      g_autofree char *features = catalog_format_features (hit->features, MOST_FEATURES);
      table_add (table, "%s", hit->part.name);
      table_add (table, "%u", hit->part.count);
      table_add (table, "%s", features);
    }
  else
    tabulate_part (table, &hit->part);
  table_add (table, "%s%s%s", hit->machine, hit->machine[0] != '\0' ? ":" : "", file);
  table_add (table, "%s", hit->note);
}

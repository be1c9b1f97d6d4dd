#include "core/adapt/candidates.h"

#include "core/base/text.h"
#include "core/catalog/search.h"

#include <glib/gi18n.h>

/* Layouts that are nearer than this differ only by how their shapes were sampled. */
#define SAME_LAYOUT 0.005

/* The three things that make the score, and what a threshold took from it. */
static char *
explain (const Correspondence *found)
{
  guint n_wanted = found->query->joints->len, n_more = found->candidate->joints->len - found->n_joints;
  g_autofree char *distance = text_number (found->distance, 2);
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   ngettext ("Has %u of the query’s %u joint.", "Has %u of the query’s %u joints.", n_wanted),
                   found->n_joints, n_wanted);
  g_string_append_c (text, ' ');
  if (n_more > 0)
    {
      g_string_append_printf (text, ngettext ("Has %u other joint.", "Has %u other joints.", n_more), n_more);
      g_string_append_c (text, ' ');
    }
  if (found->distance < SAME_LAYOUT)
    g_string_append (text, _ ("The layout is the same."));
  else
    g_string_append_printf (text, _ ("The layout distance is %s."), distance);
  if (found->exclusions->len > 0)
    g_string_append_printf (text, " %s", g_array_index (found->exclusions, Exclusion, 0).text);
  return g_string_free (text, FALSE);
}

static void
try_assembly (Ranking *ranking, const KinematicGraph *query, const CatalogHit *hit,
              const CorrespondenceRules *rules, GCancellable *cancellable)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (KinematicGraph) graph = kinematic_graph_open (
      hit->path, &(AnalysisRequest){ .usual_tolerance = &query->mechanism->contacts->tolerance }, NULL,
      cancellable, &error);
  g_autoptr (Correspondence) found =
      graph != NULL ? correspondence_find (query, graph, rules, cancellable, &error) : NULL;

  if (found == NULL)
    {
      g_autofree char *name = g_filename_display_basename (hit->path);
      g_autofree char *cause = g_utf8_make_valid (error->message, -1);

      g_ptr_array_add (ranking->passed_over, strstr (cause, name) != NULL
                                                 ? g_strdup (cause)
                                                 : g_strdup_printf ("%s: %s", name, cause));
    }
  else if (found->n_joints == 0)
    ranking->n_unrelated++;
  else
    {
      Candidate candidate = { g_strdup (hit->path),
                              hit->part.thumbnail != NULL ? g_bytes_ref (hit->part.thumbnail) : NULL,
                              found->score, explain (found) };
      g_array_append_val (ranking->candidates, candidate);
    }
}

static GPtrArray *
list_assemblies (const char *path, GError **error)
{
  if (catalog_is_unwritten (path))
    return g_ptr_array_new ();

  g_autoptr (Catalog) catalog = catalog_open (path, CATALOG_EXISTING, error);
  return catalog != NULL ? catalog_find_assemblies (catalog, NULL, NULL, error) : NULL;
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  const Candidate *first = a, *second = b;

  if (first->score != second->score)
    return first->score > second->score ? -1 : 1;
  return strcmp (first->path, second->path);
}

static void
candidate_clear (gpointer data)
{
  Candidate *candidate = data;

  g_free (candidate->path);
  g_free (candidate->reason);
  g_clear_pointer (&candidate->thumbnail, g_bytes_unref);
}

Ranking *
ranking_new (const KinematicGraph *query, const char *catalog_path, const double limits[N_THRESHOLDS],
             const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) hits = list_assemblies (catalog_path, error);
  CorrespondenceRules rules = { 0 };

  if (hits == NULL)
    return NULL;

  g_autoptr (Ranking) ranking = g_new0 (Ranking, 1);
  ranking->candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  ranking->passed_over = g_ptr_array_new_with_free_func (g_free);
  g_array_set_clear_func (ranking->candidates, candidate_clear);
  memcpy (rules.limits, limits, sizeof rules.limits);
  for (guint i = 0; i < hits->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      const CatalogHit *hit = hits->pdata[i];

      progress_report (progress, _ ("Ranking the catalogue’s assemblies"), (double) i / hits->len);
      if (!g_str_equal (hit->path, query->model->path))
        try_assembly (ranking, query, hit, &rules, cancellable);
    }
  g_array_sort (ranking->candidates, compare_candidates);
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : g_steal_pointer (&ranking);
}

void
ranking_free (Ranking *ranking)
{
  g_array_unref (ranking->candidates);
  g_ptr_array_unref (ranking->passed_over);
  g_free (ranking);
}

#include "core/adapt/candidates.h"
#include "tests/adapt/linkages.h"
#include "tests/support/vault.h"

#include <glib/gstdio.h>

static KinematicGraph *
four_bar (const char *file, const double lengths[4], bool is_detailed, guint32 seed)
{
  Linkage linkage = linkage_four_bar (lengths, 1, is_detailed);
  return graph_of_assembly (linkage_build (&linkage), file, EXPORT_POSED, seed);
}

static Ranking *
rank (const KinematicGraph *query, const char *catalog, GCancellable *cancellable, GError **error)
{
  return ranking_new (query, catalog, CORRESPONDENCE_RULES_DEFAULT.limits, NULL, cancellable, error);
}

static void
test_order_and_bad_files (void)
{
  g_autoptr (KinematicGraph) query = four_bar ("query.step", (double[]){ 110, 40, 90, 70 }, false, 1);
  g_autoptr (KinematicGraph) far = four_bar ("a-far.step", (double[]){ 150, 70, 100, 120 }, true, 2);
  g_autoptr (KinematicGraph) near = four_bar ("b-near.step", (double[]){ 112, 42, 88, 71 }, true, 3);
  g_autoptr (KinematicGraph) gone = four_bar ("gone.step", (double[]){ 110, 41, 90, 70 }, false, 4);
  g_autoptr (KinematicGraph) spoilt = four_bar ("spoilt.step", (double[]){ 110, 42, 90, 70 }, false, 5);
  g_autoptr (Catalog) catalog = vault_open ("parts.db");
  g_autofree char *path = support_path ("parts.db");

  vault_write_slide ("slide.step", 40);
  vault_assert_index (catalog, ".", "6 0 0 0");
  g_assert_cmpint (g_remove (gone->model->path), ==, 0);
  g_assert_true (g_file_set_contents (spoilt->model->path, "no model", -1, NULL));

  g_autoptr (Ranking) ranking = rank (query, path, NULL, NULL);
  g_assert_cmpuint (ranking->candidates->len, ==, 2);
  g_assert_cmpstr (RANKED (ranking, 0)->path, ==, near->model->path);
  g_assert_cmpstr (RANKED (ranking, 1)->path, ==, far->model->path);
  g_assert_cmpfloat (RANKED (ranking, 0)->score, >, RANKED (ranking, 1)->score);
  g_assert_true (g_str_has_prefix (RANKED (ranking, 0)->reason, "Has 4 of the query’s 4 joints. The layout"));
  g_assert_cmpuint (ranking->n_unrelated, ==, 1);
  g_assert_cmpuint (ranking->passed_over->len, ==, 2);
  g_assert_nonnull (strstr (ranking->passed_over->pdata[0], "gone.step"));
  g_assert_nonnull (strstr (ranking->passed_over->pdata[1], "spoilt.step"));

  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  g_cancellable_cancel (cancellable);
  g_assert_null (rank (query, path, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_no_catalog (void)
{
  g_autoptr (KinematicGraph) query = four_bar ("query.step", (double[]){ 110, 40, 90, 70 }, false, 1);
  g_autofree char *own = catalog_default_path ();
  g_autoptr (Ranking) ranking = rank (query, own, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (ranking->candidates->len + ranking->n_unrelated + ranking->passed_over->len, ==, 0);
  g_assert_false (g_file_test (own, G_FILE_TEST_EXISTS));
  g_assert_null (rank (query, query->model->path, NULL, &error));
  g_assert_nonnull (strstr (error->message, "query.step"));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/candidates/order-and-bad-files", test_order_and_bad_files);
  g_test_add_func ("/candidates/no-catalog", test_no_catalog);
  return g_test_run ();
}

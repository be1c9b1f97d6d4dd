/* The lists of what waits: a model's decisions, and the catalogue's notes. */
#include "core/sidecar/sidecar.h"
#include "tests/support/definitions.h"
#include "tests/support/shapes.h"
#include "tests/support/vault.h"
#include "tests/ui/harness.h"
#include "tests/ui/pinned-plate.h"

#include <string.h>

#define GONE "<part id=\"&lt;b&gt;gone:1\" name=\"gone\" volume=\"5\" x=\"900\" y=\"0\" z=\"0\"/>"

static void
discard_first (const char *response)
{
  harness_click (harness_find (harness_find (NULL, "waiting-window"), "discard"));
  harness_click (harness_find_text (NULL, response));
  harness_wait_until (!harness_shows (NULL, "Discard This for Good?"));
  harness_settle ();
}

static void
test_decisions (void)
{
  g_autofree char *path = sidecar_path (pinned_plate_path ());

  g_assert_true (g_file_set_contents (path,
                                      "<tenon version=\"2\"><ground><!-- why -->" GONE "</ground>"
                                      "<code>" GONE "<digit place=\"7\" value=\"2\"/></code></tenon>",
                                      -1, NULL));

  TenonWindow *window = harness_open (pinned_plate_path ());
  GtkWidget *notice = harness_find (window, "decisions-wait");
  harness_assert_shows (notice, "2 of your decisions fit nothing");
  harness_click (harness_find_text (notice, "Show"));

  GtkWidget *list = harness_find (NULL, "waiting-window");
  harness_assert_shows (list, "<b>gone:1 is the ground");
  harness_assert_named (list);
  discard_first ("Cancel");
  harness_assert_shows (list, "is the ground");
  discard_first ("Discard");
  g_assert_false (harness_shows (list, "is the ground"));
  harness_assert_shows (notice, "1 of your decisions fits nothing");
  discard_first ("Discard");
  harness_assert_shows (list, "Nothing Is Waiting");
  g_assert_null (harness_lookup (window, "decisions-wait"));
  harness_press (list, "Escape");

  g_autofree char *text = support_read (path);
  g_assert_null (strstr (text, "gone"));
  g_assert_nonnull (strstr (text, "<!-- why -->"));
  harness_close (window);
}

static void
test_notes (void)
{
  g_autofree char *own = catalog_default_path (), *part = support_path ("vault/part.step");
  g_autoptr (Catalog) catalog = catalog_open (own, CATALOG_CREATE, NULL);

  vault_write_part ("vault/part.step", "washer", tube (24, 10, 0, 2));
  vault_assert_index (catalog, "vault", "1 0 0 0");
  g_assert_true (catalog_set_note (catalog, part, NULL, "zinc & <i>", NULL));
  vault_write_part ("vault/part.step", "axle", rod (8, 0, 90));
  vault_assert_index (catalog, "vault", "1 0 0 0");

  TenonWindow *window = harness_open (NULL);
  harness_press (window, "alt+4");
  harness_click (harness_find_text (NULL, "1 Note Waits"));

  GtkWidget *list = harness_find (NULL, "waiting-window");
  harness_assert_shows (list, "zinc & <i>");
  harness_assert_shows (list, "washer in ");
  discard_first ("Discard");
  harness_assert_shows (list, "Nothing Is Waiting");
  g_assert_null (harness_lookup (NULL, "waiting-notes"));
  harness_press (list, "Escape");
  harness_close (window);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/waiting/decisions", test_decisions);
  g_test_add_func ("/waiting/notes", test_notes);
  return harness_run ();
}

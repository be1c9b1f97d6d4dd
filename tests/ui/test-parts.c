/* The Parts tab. */
#include "core/sidecar/sidecar.h"
#include "tests/opitz/specimens.h"
#include "tests/support/support.h"
#include "tests/ui/harness.h"

#include <glib/gstdio.h>

/* A shaft near L/D = 3 with a flat and a keyway, two washers and a plate. */
static char *
write_parts (void)
{
  g_autoptr (Assembly) assembly = assembly_new ("parts");
  char *path = support_path ("parts.step");
  g_autofree char *entries = sidecar_path (path);
  Solid *shaft = solid_cut (solid_cut (rod (20, 0, 59.6), cuboid (8, 20, -20, 20, 40, 70)),
                            cuboid (-3, 3, 6, 20, -1, 20));
  const Placement places[] = { placement_translation (vec3 (35, 0, 0)),
                               placement_translation (vec3 (-35, 0, 0)) };

  assembly_add (assembly, "<b>shaft", shaft, 0);
  assembly_add_instances (assembly, "washer", tube (24, 13, 0, 3), 0, places, G_N_ELEMENTS (places));
  assembly_add (assembly, "plate", block (110, 60, -8, 0), 0);
  assembly_write (assembly, path, placement_identity (), 0, 0);
  (void) g_remove (entries);
  harness_forget ();
  return path;
}

static TenonWindow *
open_tab (const char *path)
{
  TenonWindow *window = harness_open (path);

  harness_press (window, "ctrl+shift+g");
  return window;
}

static const Model *
model_of (TenonWindow *window)
{
  return tenon_document_get_model (tenon_window_get_document (window));
}

static void
select_part (TenonWindow *window, const char *name)
{
  uint32_t part = support_part (model_of (window), name);

  tenon_document_select_parts (tenon_window_get_document (window), &part, 1);
  harness_settle ();
}

static ShownPart
shown (TenonWindow *window, const char *name)
{
  return scene_parts (
      tenon_viewport_get_scene (tenon_window_get_viewport (window)))[support_part (model_of (window), name)];
}

/* Whether the middle of the shaft's flat is drawn in the warm colour of a lit face. */
static bool
flat_is_lit (TenonWindow *window)
{
  TenonViewport *viewport = tenon_window_get_viewport (window);
  double x = 0, y = 0;

  harness_settle ();
  g_assert_true (tenon_viewport_locate (viewport, NO_INDEX, vec3 (8, 0, 50), &x, &y));

  Colour colour = harness_colour_at (viewport, x, y);

  return colour.red > colour.blue + 0.25;
}

static void
test_families (void)
{
  g_autofree char *path = write_parts ();
  TenonWindow *window = open_tab (path);
  GtkWidget *tab = harness_find (window, "parts-tab");

  harness_assert_shows (tab, "4 parts in 3 families");
  harness_assert_shows (tab, "washer\n00100 · L 3 mm, D 24 mm, L/D 0.12\n×2");
  g_assert_cmpfloat (shown (window, "washer:1").colour.red, ==, palette_distinct (0).red);
  g_assert_cmpfloat (shown (window, "washer:2").colour.red, ==, palette_distinct (0).red);
  g_assert_cmpfloat (shown (window, "plate").colour.red, ==, palette_distinct (2).red);

  gtk_drop_down_set_selected (harness_find (tab, "family-grouping"), 3);
  harness_settle ();
  harness_assert_shows (tab, "Flat machining: outer keyway or slot");

  harness_click (harness_find_text (tab, "washer"));

  g_autoptr (GArray) selected = tenon_document_list_selected_parts (tenon_window_get_document (window));

  g_assert_cmpuint (selected->len, ==, 2);
  g_assert_cmpstr (model_of (window)->parts[g_array_index (selected, uint32_t, 1)].name, ==, "washer");
  harness_press (window, "Return");
  harness_assert_shows (tab, "00100 1--- ----");
  harness_click (harness_find (tab, "all-parts"));
  harness_assert_shows (tab, "4 parts in 3 families");
  harness_close (window);
}

static void
test_digits (void)
{
  g_autofree char *path = write_parts ();
  TenonWindow *window = open_tab (path);
  GtkWidget *tab = harness_find (window, "parts-tab");

  select_part (window, "<b>shaft");
  tenon_viewport_look_from (tenon_window_get_viewport (window), vec3 (1, 0, 0));
  harness_assert_shows (tab, "<b>shaft");
  harness_assert_shows (tab, "L/D is 2.98, near the limit of 3.");
  g_assert_cmpstr (gtk_actionable_get_action_name (harness_find (tab, "find-similar")), ==,
                   "win.find-similar");

  harness_click (harness_find (tab, "digit-4"));
  harness_assert_shows (tab, "Wins as the highest: 3, outer keyway or slot");
  g_assert_false (flat_is_lit (window));
  harness_click (harness_find_text (tab, "Also applies: 1, outer flat"));
  g_assert_true (flat_is_lit (window));

  /* The keyway is 6 mm wide, and the flat 12. */
  gtk_spin_button_set_value (harness_find (tab, "digit-tolerance"), 45);
  harness_settle ();
  harness_assert_shows (tab, "10010 0--- ----");
  g_assert_true (flat_is_lit (window));
  harness_close (window);
}

static void
test_entries (void)
{
  g_autofree char *path = write_parts ();
  TenonWindow *window = open_tab (path);

  select_part (window, "washer:1");
  harness_click (harness_find (window, "digit-2"));
  gtk_drop_down_set_selected (harness_find (window, "digit-value"), 1 + 3);
  harness_click (harness_find (window, "digit-7"));
  gtk_drop_down_set_selected (harness_find (window, "digit-value"), 1 + 2);
  harness_click (harness_find (window, "secondary-code"));
  harness_type (window, "k4?");
  harness_assert_shows (window, "Type up to four digits or letters");
  harness_press (window, "BackSpace");

  /* The focus scrolls it into sight, where a theme has taller rows. */
  gtk_widget_grab_focus (harness_find (window, "thread-inside"));
  harness_settle ();
  harness_click (harness_find (window, "thread-inside"));
  harness_assert_shows (window, "03200 12-- K4--");
  harness_assert_shows (window, "Overruled");
  harness_close (window);

  window = open_tab (path);
  select_part (window, "washer:2");
  harness_assert_shows (window, "03200 12-- K4--");
  harness_click (harness_find (window, "digit-2"));
  gtk_drop_down_set_selected (harness_find (window, "digit-value"), 0);
  harness_settle ();
  harness_assert_shows (window, "00200 12-- K4--");
  harness_close (window);
}

static void
test_broken_file (void)
{
  static const char broken[] = "<tenon version=\"2\"><code/></tenon>";
  g_autofree char *path = write_parts (), *entries = sidecar_path (path), *after = NULL;

  g_assert_true (g_file_set_contents (entries, broken, -1, NULL));

  TenonWindow *window = open_tab (path);

  harness_assert_shows (window, "Your entries could not be read.");
  select_part (window, "plate");
  gtk_drop_down_set_selected (harness_find (window, "digit-value"), 1 + 9);
  harness_settle ();
  harness_assert_shows (window, "Your entries are not saved.");
  g_assert_true (g_file_get_contents (entries, &after, NULL, NULL));
  g_assert_cmpstr (after, ==, broken);
  harness_close (window);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/parts/families", test_families);
  g_test_add_func ("/parts/digits", test_digits);
  g_test_add_func ("/parts/entries", test_entries);
  g_test_add_func ("/parts/broken-file", test_broken_file);
  return harness_run ();
}

/* The short way to teach: pick a joint, save, and see its kind found. Also every way of picking. */
#include "tests/ui/pinned-plate.h"
#include "tests/ui/tutor-steps.h"
#include "ui/tutor/marks.h"

/* Deep in the plate, on the side that the first view looks at. */
#define ON_PIN_CONTACT vec3 (28, 26, 4)
#define ON_DOWEL_CONTACT vec3 (78, 26, 4)

/* Whether a contact of the recognition's match shows in its definition's colour. */
static bool
match_is_lit (TenonWindow *window, guint index)
{
  TenonDocument *document = tenon_window_get_document (window);
  const Recognition *recognition = tenon_document_get_recognition (document);
  const Match *match = recognition_match (recognition, index);

  for (guint i = 0; i < match_n_contacts (match); i++)
    if (harness_is_lit (window, recognition->contacts->items[match_contact (match, i)].centre,
                        tenon_document_get_colour (document, match->definition->name)))
      return true;
  return false;
}

/* The vice has two dovetails, of different sizes and angles, and the gearbox has one. */
static void
test_story (void)
{
  TenonWindow *window = start_teaching_sample ("vice.step");

  click_part (window, "Moving jaw:1");
  click_part (window, "Base:1");
  assert_shows ("match-count", "1 other match");
  g_assert_cmpstr (gtk_editable_get_text (harness_find (window, "feature-name")), ==, "moving_jaw_slide");
  click ("save");

  g_assert_cmpstr (tenon_window_get_mode (window), ==, "inspect");
  assert_shows ("features", "Moving jaw slide\n2\n");
  assert_shows ("features", "Moving jaw:1 – Base:1");
  assert_shows ("features", "Fixed jaw:1 – Stop slide:1");
  g_assert_true (match_is_lit (window, 0) && match_is_lit (window, 1));

  click ("recent");
  harness_click (harness_find_text (NULL, "Gearbox"));
  assert_shows ("features", "Moving jaw slide\n1\n");
  assert_shows ("features", "Saddle:1 – Bed:1");
  g_assert_true (match_is_lit (window, 0));
  harness_close (window);
}

static void
test_other_matches_glow (void)
{
  TenonWindow *window = start_teaching (pinned_plate_path ());

  g_assert_false (harness_is_lit (window, ON_DOWEL_CONTACT, COLOUR_OTHER_MATCH));
  pick_parts (window, "pin:1", "plate:1");
  g_assert_true (harness_is_lit (window, ON_PIN_CONTACT, COLOUR_EXAMPLE));
  g_assert_true (harness_is_lit (window, ON_DOWEL_CONTACT, COLOUR_OTHER_MATCH));
  harness_click_point (window, NO_INDEX, ON_DOWEL_CONTACT, 1);
  assert_shows ("draft-matches", "dowel:1 – plate:1");
  g_assert_true (gtk_widget_is_sensitive (harness_find (window, "not-this-one")));
  harness_close (window);
}

static void
test_faces (void)
{
  TenonWindow *window = start_teaching (pinned_plate_path ());

  click ("by-faces");
  harness_click_point (window, NO_INDEX, vec3 (28, 26, 18), 1);
  harness_click_point (window, NO_INDEX, vec3 (25, 30, 25), 1);
  assert_shows ("tutor-message", "faces are on pin:1");
  g_assert_cmpuint (draft_of (window)->pairs->len, ==, 0);
  click_text ("mates", "plate:1");
  assert_shows ("pairs", "shaft – hole");
  assert_shows ("match-count", "1 other match");
  g_assert_null (harness_lookup (window, "tutor-message"));
  harness_close (window);
}

static void
test_patches (void)
{
  TenonWindow *window = start_teaching (pinned_plate_path ());

  click ("by-patches");
  harness_click_point (window, NO_INDEX, ON_DOWEL_CONTACT, 1);
  g_assert_cmpstr (tenon_lesson_get_name (lesson_of (window)), ==, "dowel_fit");
  harness_click_point (window, NO_INDEX, ON_DOWEL_CONTACT, 1);
  assert_shows ("tutor-message", "already in the definition");
  g_assert_cmpuint (draft_of (window)->pairs->len, ==, 1);
  harness_close (window);
}

/* The lid is 0.3 mm above the plate. */
static void
test_tolerance (void)
{
  TenonWindow *window = start_teaching (pinned_plate_path ());
  TenonDocument *document = tenon_window_get_document (window);
  GtkRange *tightness = harness_find (window, "tightness");

  click_text ("part-tree", LID ":1");
  click_text ("part-tree", "plate:1");
  assert_shows ("tutor-message", LID ":1 and plate:1 do not touch at a tolerance of 0.1 mm");
  enter_in (harness_find (window, "tolerance"), "0,5");
  g_assert_cmpfloat_with_epsilon (gtk_range_get_value (tightness), 0.1, 0.01);
  click_text ("touching-parts", "plate:1");
  assert_shows ("pairs", "gap 0.3 mm");

  enter_in (harness_find (window, "tolerance"), "0.004 in");
  assert_shows ("tutor-message", "so the draft stays at 0.5 mm");
  g_assert_cmpfloat (tenon_document_get_tolerance (document), ==, 0.5);

  harness_click_at (tightness, 12, gtk_widget_get_height (GTK_WIDGET (tightness)) / 2.0, 1);
  harness_press (window, "Home");
  harness_wait_until (tenon_lesson_get_draft (lesson_of (window))->contacts->tolerance == 1);
  g_assert_cmpuint (draft_of (window)->pairs->len, ==, 1);
  harness_close (window);
}

/* The vice is clamped by four bolts, each through its washer and the base into its T-nut. */
static void
test_four_parts (void)
{
  TenonWindow *window = start_teaching_sample ("vice.step");

  pick_parts (window, "Hex bolt M8x28:2", "Washer 8:2");
  click_text ("part-picker", "Add another part");
  click_text ("touching-parts", "T-nut M8:2");
  click_text ("part-picker", "Add another part");
  click_text ("touching-parts", "Base:1");
  g_assert_cmpuint (draft_of (window)->bodies->len, ==, 4);
  assert_shows ("match-count", "3 other matches");
  harness_close (window);
}

static void
test_from_contacts (void)
{
  TenonWindow *window = start_teaching (pinned_plate_path ());

  click ("mode-inspect");
  g_action_group_activate_action (G_ACTION_GROUP (window), "teach-contacts",
                                  g_variant_new_parsed ("[uint32 0]"));
  harness_settle ();
  assert_shows ("match-count", "1 other match");
  harness_close (window);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/teaching/story", test_story);
  g_test_add_func ("/teaching/other-matches-glow", test_other_matches_glow);
  g_test_add_func ("/teaching/faces", test_faces);
  g_test_add_func ("/teaching/patches", test_patches);
  g_test_add_func ("/teaching/tolerance", test_tolerance);
  g_test_add_func ("/teaching/four-parts", test_four_parts);
  g_test_add_func ("/teaching/from-contacts", test_from_contacts);
  return harness_run ();
}

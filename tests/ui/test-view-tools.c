/* Sections, measuring, boxes, the view cube and mouse habits in the real window, each by its result. */
#include "tests/support/support.h"
#include "tests/ui/harness.h"
#include "tests/ui/pinned-plate.h"
#include "ui/viewport/navigation.h"
#include "ui/viewport/view-cube.h"

#define RED colour_from_rgb (0xd02020)
#define PIN_TOP vec3 (25, 30, 25)
#define PIN_SIDE vec3 (25, 25, 17)
#define LID_TOP vec3 (51, 12, 18)

typedef struct
{
  TenonWindow *window;
  TenonDocument *document;
  TenonViewport *viewport;
  const Model *model;
  const Camera *camera;
} Bench;

static void
set_up (Bench *bench, gconstpointer data)
{
  bench->window = harness_open (pinned_plate_path ());
  bench->document = tenon_window_get_document (bench->window);
  bench->viewport = tenon_window_get_viewport (bench->window);
  bench->model = tenon_document_get_model (bench->document);
  bench->camera = tenon_viewport_get_camera (bench->viewport);
  g_object_set (bench->viewport, "ghost", FALSE, "highlights", FALSE, NULL);
  harness_settle ();
}

static void
tear_down (Bench *bench, gconstpointer data)
{
  harness_close (bench->window);
}

static Vec2
locate (const Bench *bench, Vec3 point)
{
  Vec2 pixel = { 0 };

  g_assert_true (tenon_viewport_locate (bench->viewport, NO_INDEX, point, &pixel.u, &pixel.v));
  return pixel;
}

static void
assert_picks (const Bench *bench, Vec3 point, PickKind kind, const char *part)
{
  Vec2 pixel = locate (bench, point);
  Pick pick = tenon_viewport_pick (bench->viewport, pixel.u, pixel.v);

  g_assert_cmpint (pick.kind, ==, kind);
  g_assert_cmpstr (kind == PICK_NOTHING ? NULL : bench->model->parts[pick.face.part].name, ==, part);
}

static void
assert_selected (const Bench *bench, const char *const *names)
{
  g_autoptr (GArray) parts = tenon_document_list_selected_parts (bench->document);

  g_assert_cmpuint (parts->len, ==, g_strv_length ((char **) names));
  for (guint i = 0; i < parts->len; i++)
    g_assert_true (g_strv_contains (names, bench->model->parts[g_array_index (parts, uint32_t, i)].name));
}

static void
test_section (Bench *bench, gconstpointer data)
{
  Vec2 buried = locate (bench, vec3 (25, 30, 5));

  g_assert_false (colour_is_shade_of (harness_colour_at (bench->viewport, buried.u, buried.v), RED));
  harness_click (harness_find (bench->window, "section"));
  g_assert_true (colour_is_shade_of (harness_colour_at (bench->viewport, buried.u, buried.v), RED));
  assert_picks (bench, vec3 (75, 30, 4), PICK_CAP, "dowel");
  harness_click_at (bench->viewport, buried.u, buried.v, 1);
  assert_selected (bench, (const char *[]){ "pin", NULL });
  harness_press (bench->window, "Escape");

  harness_click (harness_find (bench->window, "section-z"));
  harness_click (harness_find (bench->window, "section-offset"));
  harness_press (bench->window, "ctrl+a");
  harness_type (bench->window, "15");
  harness_press (bench->window, "Return");
  assert_picks (bench, vec3 (50, 12, 15), PICK_CAP, LID);
  harness_click (harness_find (bench->window, "section-flip"));
  assert_picks (bench, vec3 (90, 10, 10), PICK_NOTHING, NULL);
  assert_picks (bench, LID_TOP, PICK_FACE, LID);

  /* Off again, the model is whole. */
  harness_press (bench->window, "alt+s");
  assert_picks (bench, vec3 (90, 10, 10), PICK_FACE, "plate");
}

static void
test_section_at_face (Bench *bench, gconstpointer data)
{
  harness_press (bench->window, "alt+s");
  harness_click (harness_find (bench->window, "section-face"));
  harness_click_point (bench->window, NO_INDEX, vec3 (50, 50, 10), 1);
  assert_picks (bench, vec3 (25, 30, 10), PICK_CAP, "pin");
  assert_picks (bench, vec3 (50, 12, 10), PICK_CAP, "plate");

  harness_click (harness_find (bench->window, "section-add"));
  assert_picks (bench, vec3 (25, 33, 10), PICK_CAP, "pin");
  assert_picks (bench, vec3 (75, 30, 4), PICK_CAP, "dowel");
}

static void
test_section_selection (Bench *bench, gconstpointer data)
{
  uint32_t dowel = support_part (bench->model, "dowel");
  const Recognition *recognition = tenon_document_get_recognition (bench->document);
  guint index = 0;

  while (match_part (recognition_match (recognition, index), 0) != dowel
         && match_part (recognition_match (recognition, index), 1) != dowel)
    g_assert_cmpuint (++index, <, recognition->matches->len);
  tenon_document_select (bench->document, (Selection){ SELECTION_MATCH, index });
  harness_settle ();
  harness_click (harness_find (bench->window, "section-selection"));

  g_assert_cmpfloat (vec3_distance (bench->camera->frame.z, vec3 (0, -1, 0)), <, 1e-9);
  g_assert_cmpfloat_with_epsilon (bench->camera->frame.origin.x, 75, 0.1);
  assert_picks (bench, vec3 (79.5, 30, 4), PICK_CAP, "dowel");
  assert_picks (bench, vec3 (80.5, 30, 4), PICK_CAP, "plate");
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_measure (Bench *bench, gconstpointer data)
{
  g_autofree char *pasted = NULL;

  harness_click (harness_find (bench->window, "measure"));

  GtkWidget *card = harness_find (bench->window, "measure-card");
  harness_click_point (bench->window, NO_INDEX, PIN_SIDE, 1);
  harness_assert_shows (card, "Diameter\n10 mm\nArea\n942.5 mm²");
  harness_click_point (bench->window, NO_INDEX, vec3 (100, 30, 5), 1);
  harness_assert_shows (card, "Axis to plane\n75 mm\nLeast distance\n70 mm");
  g_assert_cmpint (tenon_document_get_selection (bench->document).kind, ==, SELECTION_NONE);

  /* Pulled apart, the faces are still measured where the file has them. */
  harness_press (bench->window, "ctrl+e");
  harness_click_point (bench->window, support_part (bench->model, "pin"), PIN_TOP, 1);
  harness_click_point (bench->window, support_part (bench->model, LID), LID_TOP, 1);
  harness_assert_shows (card, "Plane to plane\n7 mm");

  harness_click (harness_find (card, "measure-copy"));
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (card), NULL, on_pasted, (gpointer) &pasted);
  harness_wait_until (pasted != NULL);
  g_assert_nonnull (strstr (pasted, "Plane to plane\t7 mm\n"));

  harness_press (bench->window, "Escape");
  harness_press (bench->window, "Escape");
  g_assert_null (harness_lookup (bench->window, "measure-card"));
}

static void
drag_box (const Bench *bench, Vec3 from, Vec3 to)
{
  Vec2 start = locate (bench, from);
  Vec2 end = locate (bench, to);

  harness_drag (bench->viewport, start.u, start.v, end.u - start.u, end.v - start.v, 1);
}

static void
test_box_and_isolate (Bench *bench, gconstpointer data)
{
  const bool *hidden = tenon_document_get_hidden (bench->document);

  g_object_set (bench->viewport, "navigation", "solidworks", NULL);
  harness_press (bench->window, "ctrl+5");
  drag_box (bench, vec3 (50, 40, 0), vec3 (85, 10, 0));
  assert_selected (bench, (const char *[]){ "dowel", NULL });
  drag_box (bench, vec3 (85, 40, 0), vec3 (50, 10, 0));
  assert_selected (bench, (const char *[]){ "dowel", "plate", LID, NULL });
  drag_box (bench, vec3 (15, 40, 0), vec3 (85, 22, 0));
  assert_selected (bench, (const char *[]){ "dowel", "pin", NULL });

  harness_press (bench->window, "ctrl+i");
  g_assert_true (hidden[support_part (bench->model, LID)]);
  assert_picks (bench, vec3 (50, 30, 10), PICK_NOTHING, NULL);
  assert_picks (bench, PIN_TOP, PICK_FACE, "pin");

  harness_press (bench->window, "ctrl+a");
  harness_press (bench->window, "ctrl+h");
  assert_picks (bench, PIN_TOP, PICK_NOTHING, NULL);
}

static void
click_cube (const Bench *bench, Vec3 point, Vec3 expected)
{
  TenonViewCube *cube = harness_find (bench->window, "view-cube");
  Vec2 at = { 0 };

  tenon_view_cube_locate (cube, point, &at.u, &at.v);
  harness_click_at (cube, at.u, at.v, 1);
  g_assert_cmpfloat (vec3_angle (bench->camera->frame.z, expected), <, 1e-9);
}

static void
test_view_cube (Bench *bench, gconstpointer data)
{
  click_cube (bench, vec3 (1, 0, 0), vec3 (1, 0, 0));
  click_cube (bench, vec3 (1, 0.8, 0), vec3 (1, 1, 0));
  click_cube (bench, vec3 (-0.8, 1, 0.8), vec3 (-1, 1, 1));
  click_cube (bench, vec3 (0, 0, 1), vec3 (0, 0, 1));
  g_assert_cmpint (tenon_document_get_selection (bench->document).kind, ==, SELECTION_NONE);
}

static void
test_habits (Bench *bench, gconstpointer data)
{
  Camera start = *bench->camera;
  Vec2 held = locate (bench, PIN_TOP);

  g_object_set (bench->viewport, "navigation", "catia", NULL);
  harness_drag (bench->viewport, held.u, held.v, 30, 20, 2);
  g_assert_cmpfloat (vec3_angle (bench->camera->frame.z, start.frame.z), ==, 0);
  g_assert_cmpfloat_with_epsilon (locate (bench, PIN_TOP).u, held.u + 30, 1.5);

  harness_hold ("mousedown 2");
  harness_drag (bench->viewport, held.u + 30, held.v + 20, 50, 0, 3);
  harness_hold ("mouseup 2");
  g_assert_cmpfloat (vec3_angle (bench->camera->frame.z, start.frame.z), >, 0.3);
  g_assert_null (harness_lookup (bench->window, "face-menu"));

  g_object_set (bench->viewport, "navigation", "solidworks", NULL);
  harness_click_at (bench->viewport, held.u, held.v, 5);
  g_assert_cmpfloat (bench->camera->span, <, 0.9 * start.span);

  g_object_set (bench->viewport, "navigation", "no such habit", NULL);
  harness_press (bench->window, "ctrl+5");
  harness_hold ("keydown ctrl");
  drag_box (bench, vec3 (15, 40, 0), vec3 (85, 22, 0));
  harness_click_point (bench->window, NO_INDEX, LID_TOP, 1);
  harness_click_point (bench->window, NO_INDEX, PIN_TOP, 1);
  harness_hold ("keyup ctrl");
  assert_selected (bench, (const char *[]){ "dowel", LID, NULL });
}

static void
test_picture (Bench *bench, gconstpointer data)
{
  Vec2 top = locate (bench, PIN_TOP);
  g_autoptr (Picture) picture = tenon_viewport_take_picture (bench->viewport, 2);
  const uint8_t *pixel = picture->pixels + 4 * ((size_t) (2 * top.v) * picture->width + (size_t) (2 * top.u));

  g_assert_cmpint (picture->width, ==, 2 * gtk_widget_get_width (GTK_WIDGET (bench->viewport)));
  g_assert_true (colour_is_shade_of (colour_from_rgb (pixel[0] << 16 | pixel[1] << 8 | pixel[2]), RED));

  /* Nothing that leaves the picture as it is draws it again. */
  harness_move (bench->viewport, top.u, top.v);

  guint pictures = tenon_viewport_count_pictures (bench->viewport);
  g_object_set (bench->viewport, "ghost", FALSE, "navigation", "nx", NULL);
  tenon_document_show_all (bench->document);
  harness_press (bench->window, "alt+d");
  g_assert_cmpuint (tenon_viewport_count_pictures (bench->viewport), ==, pictures);
}

/* Every habit can orbit, pan and draw a box, by mouse; and orbit, pan and zoom with two fingers. */
static void
test_habits_are_whole (void)
{
  static const guint masks[] = { GDK_BUTTON1_MASK, GDK_BUTTON2_MASK, GDK_BUTTON3_MASK, GDK_SHIFT_MASK,
                                 GDK_CONTROL_MASK };

  for (guint habit = 0; habit < navigation_count (); habit++)
    {
      guint dragged = 0;
      guint swiped = 0;

      for (guint chord = 0; chord < 1U << G_N_ELEMENTS (masks); chord++)
        {
          guint held = 0;
          for (guint i = 0; i < G_N_ELEMENTS (masks); i++)
            held |= chord >> i & 1 ? masks[i] : 0;
          dragged |= 1U << navigation_drag (habit, held);
          swiped |= 1U << navigation_swipe (habit, held);
        }
      g_assert_cmphex (dragged | 1 << MOVE_ZOOM, ==, (1 << (MOVE_BOX + 1)) - 1);
      g_assert_cmphex (swiped, ==, 1 << MOVE_ORBIT | 1 << MOVE_PAN | 1 << MOVE_ZOOM);
      g_assert_cmpuint (navigation_find (navigation_id (habit)), ==, habit);
    }
}

/* A tall slab, turned so that it would reach under the cube. */
static void
test_fit_clears_cube (void)
{
  g_autoptr (Assembly) assembly = assembly_new ("slab");
  g_autofree char *path = support_path ("slab.step");

  assembly_add (assembly, "slab", solid_box (vec3 (500, 500, 500), vec3 (510, 600, 620)), 0);
  assembly_write (assembly, path, placement_identity (), EXPORT_PLAIN, 0);

  TenonWindow *window = harness_open (path);
  TenonViewport *viewport = tenon_window_get_viewport (window);
  double width = gtk_widget_get_width (GTK_WIDGET (viewport)), x = 0, y = 0;

  g_object_set (viewport, "y-up", FALSE, NULL);
  tenon_viewport_look_from (viewport, vec3 (1, 0, 0));
  harness_settle ();
  for (int corner = 0; corner < 4; corner++)
    {
      g_assert_true (tenon_viewport_locate (
          viewport, 0, vec3 (510, corner & 1 ? 600 : 500, corner & 2 ? 620 : 500), &x, &y));
      g_assert_true (x < width - 110 || y > 110);
    }
  g_assert_true (tenon_viewport_locate (viewport, 0, vec3 (510, 550, 560), &x, &y));
  g_assert_cmpfloat_with_epsilon (x, width / 2, 1);
  harness_close (window);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/view-tools/habits-are-whole", test_habits_are_whole);
  g_test_add_func ("/view-tools/fit-clears-cube", test_fit_clears_cube);
  g_test_add ("/view-tools/section", Bench, NULL, set_up, test_section, tear_down);
  g_test_add ("/view-tools/section-at-face", Bench, NULL, set_up, test_section_at_face, tear_down);
  g_test_add ("/view-tools/section-selection", Bench, NULL, set_up, test_section_selection, tear_down);
  g_test_add ("/view-tools/measure", Bench, NULL, set_up, test_measure, tear_down);
  g_test_add ("/view-tools/box-and-isolate", Bench, NULL, set_up, test_box_and_isolate, tear_down);
  g_test_add ("/view-tools/view-cube", Bench, NULL, set_up, test_view_cube, tear_down);
  g_test_add ("/view-tools/habits", Bench, NULL, set_up, test_habits, tear_down);
  g_test_add ("/view-tools/picture", Bench, NULL, set_up, test_picture, tear_down);
  return harness_run ();
}

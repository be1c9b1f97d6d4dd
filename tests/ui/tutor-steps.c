#include "tests/ui/tutor-steps.h"

#include "core/base/paths.h"
#include "core/feature/format/nrep.h"

TenonWindow *
start_teaching (const char *path)
{
  harness_forget ();

  g_autoptr (Library) library = library_load ();
  for (guint i = 0; i < library->entries->len; i++)
    g_assert_true (library_set_enabled (((const LibraryEntry *) library->entries->pdata[i])->definition->name,
                                        false, NULL));

  TenonWindow *window = harness_open (path);
  click ("mode-teach");
  return window;
}

TenonWindow *
start_teaching_sample (const char *sample)
{
  g_autofree char *relative = g_build_filename ("samples", sample, NULL);
  g_autofree char *path = paths_data (relative);

  return start_teaching (path);
}

TenonLesson *
lesson_of (TenonWindow *window)
{
  return tenon_tutor_get_lesson (TENON_TUTOR (tenon_window_get_panel (window, "teach")));
}

const Definition *
draft_of (TenonWindow *window)
{
  return tenon_lesson_get_draft (lesson_of (window))->definition;
}

char *
draft_text (TenonWindow *window)
{
  g_autoptr (Definition) definition = tenon_lesson_dup_definition (lesson_of (window));

  return nrep_format ((const Definition *[]){ definition }, 1);
}

void
click (const char *name)
{
  harness_click (harness_find (NULL, name));
}

void
click_text (const char *within, const char *text)
{
  harness_click (harness_find_text (harness_find (NULL, within), text));
}

static bool
fills_spot (TenonViewport *viewport, uint32_t part, int x, int y)
{
  for (int i = 0; i < 9; i++)
    {
      int column = x + i % 3 - 1;
      int row = y + i / 3 - 1;
      Pick pick = tenon_viewport_pick (viewport, column, row);
      if (pick.kind != PICK_FACE || pick.face.part != part)
        return false;
    }
  return true;
}

void
click_part (TenonWindow *window, const char *id)
{
  TenonViewport *viewport = tenon_window_get_viewport (window);
  const Model *model = tenon_document_get_model (tenon_window_get_document (window));
  uint32_t part = model_find_part (model, id, NULL);

  /* The column above the part's middle first, which is quick; then every other pixel. */
  double middle_x = 0;
  double middle_y = 0;
  tenon_viewport_locate (viewport, part, box_centre (model->parts[part].box), &middle_x, &middle_y);
  for (int y = (int) middle_y; y > 2; y -= 2)
    if (fills_spot (viewport, part, (int) middle_x, y))
      {
        harness_click_at (viewport, (int) middle_x, y, 1);
        return;
      }
  for (int y = 2; y < gtk_widget_get_height (GTK_WIDGET (viewport)); y += 2)
    for (int x = 2; x < gtk_widget_get_width (GTK_WIDGET (viewport)); x += 2)
      if (fills_spot (viewport, part, x, y))
        {
          harness_click_at (viewport, x, y, 1);
          return;
        }
  g_error ("%s cannot be seen", id);
}

void
pick_parts (TenonWindow *window, const char *first, const char *second)
{
  click_part (window, first);
  click_text ("touching-parts", second);
}

void
type_in (gpointer entry, const char *text)
{
  harness_click (entry);
  harness_press (entry, "ctrl+a");
  harness_type (entry, text);
}

void
enter_in (gpointer entry, const char *text)
{
  type_in (entry, text);
  harness_press (entry, "Return");
}

gpointer
grid_cell (const char *name, int column, int row)
{
  GtkWidget *grid = harness_find (NULL, name);

  return gtk_grid_get_child_at (GTK_GRID (GTK_IS_GRID (grid) ? grid : gtk_widget_get_first_child (grid)),
                                column, row);
}

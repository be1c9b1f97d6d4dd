#include "ui/widgets/screw-rows.h"

#include "core/base/text.h"
#include "core/twist/freedom.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

/* With its columns lined up, for a font of fixed width. */
static char *
format_matrix (const Screws *screws, const char *const headings[6])
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  GString *text = g_string_new (NULL);
  glong widths[6] = { 0 };

  for (int column = 0; column < 6; column++)
    g_ptr_array_add (cells, g_strdup (headings[column]));
  for (uint32_t row = 0; row < screws->count; row++)
    for (int column = 0; column < 6; column++)
      {
        double value =
            vec3_at (column < 3 ? screws->rows[row].direction : screws->rows[row].moment, column % 3);
        g_ptr_array_add (cells, text_number (value, fabs (value) < 10 ? 2 : fabs (value) < 1000));
      }
  for (guint i = 0; i < cells->len; i++)
    widths[i % 6] = MAX (widths[i % 6], g_utf8_strlen (cells->pdata[i], -1));
  for (guint i = 0; i < cells->len; i++)
    {
      int padding = (int) (widths[i % 6] - g_utf8_strlen (cells->pdata[i], -1)) + (i % 6 > 0);
      g_string_append_printf (text, "%s%*s%s", i > 0 && i % 6 == 0 ? "\n" : "", padding, "",
                              (const char *) cells->pdata[i]);
    }
  return g_string_free (text, FALSE);
}

static void
append_matrix (GListStore *rows, const char *title, const Screws *screws, const char *const headings[6],
               Selection selection)
{
  g_autoptr (TenonRow) row = tenon_row_new (g_strdup (title), selection);

  if (screws->count > 0)
    row->detail = format_matrix (screws, headings);
  else
    row->value = g_strdup (_ ("none"));
  row->style = "matrix";
  g_list_store_append (rows, row);
}

TenonRow *
mobility_row_new (const Mobility *mobility, Selection selection)
{
  TenonRow *row = tenon_row_new (g_strdup (_ ("Motion")), selection);
  GListStore *matrices = g_list_store_new (TENON_TYPE_ROW);

  row->detail = words_capitalise (mobility_describe (mobility));
  append_matrix (matrices, _ ("Twist, about the origin"), &mobility->twist,
                 (const char *[]){ "ωx", "ωy", "ωz", "vx", "vy", "vz" }, selection);
  append_matrix (matrices, _ ("Wrench, about the origin"), &mobility->wrench,
                 (const char *[]){ "fx", "fy", "fz", "mx", "my", "mz" }, selection);
  row->children = G_LIST_MODEL (matrices);
  return row;
}

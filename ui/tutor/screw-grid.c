#include "ui/tutor/screw-grid.h"

#include "core/base/text.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const headings[][6] = {
  [SCREW_GRID_TWIST] = { "ωx", "ωy", "ωz", "vx", "vy", "vz" },
  [SCREW_GRID_WRENCH] = { "fx", "fy", "fz", "mx", "my", "mz" },
};

struct _TenonScrewGrid
{
  GtkGrid parent_instance;

  ScrewGridKind kind;
  Screws screws;
  ScrewScale scale;
};

G_DEFINE_FINAL_TYPE (TenonScrewGrid, tenon_screw_grid, GTK_TYPE_GRID)

static GtkWidget *
cell_at (TenonScrewGrid *self, guint row, guint column)
{
  return gtk_grid_get_child_at (GTK_GRID (self), (int) column, (int) row + 1);
}

static double *
component (Screw *screw, guint column)
{
  Vec3 *half = column < 3 ? &screw->direction : &screw->moment;

  return (double *[]){ &half->x, &half->y, &half->z }[column % 3];
}

static bool
are_independent (const Screw *rows, guint count, ScrewScale scale)
{
  return mobility_from_twists (rows, count, scale).twist.count == count;
}

/* Cells that were not touched keep the digits that they do not show. */
static void
on_entered (TenonScrewGrid *self)
{
  Screws edited = self->screws;
  g_autoptr (GError) error = NULL;

  for (guint row = 0; row < edited.count; row++)
    {
      for (guint column = 0; column < 6; column++)
        {
          TenonField *cell = TENON_FIELD (cell_at (self, row, column));
          if (tenon_field_is_changed (cell)
              && !tenon_field_read (cell, QUANTITY_NUMBER, component (&edited.rows[row], column), &error))
            {
              g_signal_emit_by_name (self, "refused", error->message);
              return;
            }
        }
      if (!are_independent (edited.rows, row + 1, self->scale))
        {
          g_autofree char *why = g_strdup_printf (
              _ ("Row %u is zero, or follows from the rows above it. Change it, or delete it."), row + 1);
          g_signal_emit_by_name (self, "refused", why);
          return;
        }
    }
  g_signal_emit_by_name (self, "edited", &edited);
}

static void
on_delete (TenonScrewGrid *self, GtkWidget *button)
{
  Screws edited = self->screws;
  guint row = widget_get_tag (button);

  memmove (&edited.rows[row], &edited.rows[row + 1], (--edited.count - row) * sizeof (Screw));
  g_signal_emit_by_name (self, "edited", &edited);
}

/* The first slide, else turn, along the axes that the rows do not have. */
static void
on_add (TenonScrewGrid *self)
{
  Screws edited = self->screws;
  Screw *added = &edited.rows[edited.count++];

  for (guint i = 0; i < 6; i++)
    {
      *added = (Screw){ 0 };
      *component (added, (i + 3) % 6) = 1;
      if (are_independent (edited.rows, edited.count, self->scale))
        break;
    }
  g_signal_emit_by_name (self, "edited", &edited);
}

void
tenon_screw_grid_show (TenonScrewGrid *self, const Screws *screws, ScrewScale scale)
{
  self->screws = *screws;
  self->scale = scale;
  for (guint row = 0; row < 6; row++)
    for (guint column = 0; column < 6; column++)
      {
        GtkWidget *cell = cell_at (self, row, column);
        g_autofree char *text =
            text_number (row < screws->count ? *component (&self->screws.rows[row], column) : 0, 2);

        if (self->kind == SCREW_GRID_TWIST)
          {
            tenon_field_show (TENON_FIELD (cell), text);
            gtk_widget_set_visible (cell_at (self, row, 6), row < screws->count);
          }
        else
          gtk_label_set_text (GTK_LABEL (cell), text);
        gtk_widget_set_visible (cell, row < screws->count);
      }
  if (self->kind == SCREW_GRID_TWIST)
    gtk_widget_set_sensitive (gtk_grid_get_child_at (GTK_GRID (self), 6, 0), screws->count < 6);
}

static void
attach_button (TenonScrewGrid *self, int line, const char *icon, const char *label, GCallback act)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", label, "has-frame", FALSE, NULL);

  gtk_widget_add_css_class (button, "small");
  widget_set_label (button, label);
  widget_set_tag (button, (guint) MAX (line - 1, 0));
  g_signal_connect_swapped (button, "clicked", act, self);
  gtk_grid_attach (GTK_GRID (self), button, 6, line, 1, 1);
}

static GtkWidget *
cell_new (TenonScrewGrid *self, int row, int column)
{
  g_autofree char *label = g_strdup_printf (_ ("Row %d, %s"), row + 1, headings[self->kind][column]);

  if (self->kind == SCREW_GRID_WRENCH)
    return g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "width-chars", 4, "max-width-chars", 4, "ellipsize",
                         PANGO_ELLIPSIZE_END, NULL);

  TenonField *field = tenon_field_new (label);
  gtk_editable_set_alignment (GTK_EDITABLE (field), 0.5F);
  g_signal_connect_swapped (field, "entered", G_CALLBACK (on_entered), self);
  return GTK_WIDGET (field);
}

static void
tenon_screw_grid_class_init (TenonScrewGridClass *klass)
{
  g_signal_new ("edited", TENON_TYPE_SCREW_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);
  g_signal_new ("refused", TENON_TYPE_SCREW_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
}

static void
tenon_screw_grid_init (TenonScrewGrid *self)
{
  gtk_grid_set_row_spacing (GTK_GRID (self), 3);
  gtk_grid_set_column_spacing (GTK_GRID (self), 3);
}

TenonScrewGrid *
tenon_screw_grid_new (ScrewGridKind kind)
{
  TenonScrewGrid *self = g_object_new (TENON_TYPE_SCREW_GRID, NULL);

  self->kind = kind;
  for (int column = 0; column < 6; column++)
    {
      GtkWidget *heading = caption_new (headings[kind][column]);
      gtk_widget_set_hexpand (heading, TRUE);
      gtk_grid_attach (GTK_GRID (self), heading, column, 0, 1, 1);
    }
  if (kind == SCREW_GRID_TWIST)
    attach_button (self, 0, "list-add-symbolic", _ ("Add a Freedom"), G_CALLBACK (on_add));
  for (int row = 0; row < 6; row++)
    {
      for (int column = 0; column < 6; column++)
        gtk_grid_attach (GTK_GRID (self), cell_new (self, row, column), column, row + 1, 1, 1);
      if (kind == SCREW_GRID_TWIST)
        attach_button (self, row + 1, "user-trash-symbolic", _ ("Delete This Freedom"),
                       G_CALLBACK (on_delete));
    }
  return self;
}

#include "ui/widgets/swatch.h"

struct _TenonSwatch
{
  GtkWidget parent_instance;

  GdkRGBA colour;
};

G_DEFINE_FINAL_TYPE (TenonSwatch, tenon_swatch, GTK_TYPE_WIDGET)

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  graphene_rect_t bounds;

  graphene_rect_init (&bounds, 0, 0, (float) gtk_widget_get_width (widget),
                      (float) gtk_widget_get_height (widget));
  gtk_snapshot_append_color (snapshot, &TENON_SWATCH (widget)->colour, &bounds);
}

static void
tenon_swatch_class_init (TenonSwatchClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "swatch");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
tenon_swatch_init (TenonSwatch *self)
{
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_valign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
}

GtkWidget *
tenon_swatch_new (Colour colour)
{
  TenonSwatch *self = g_object_new (TENON_TYPE_SWATCH, NULL);

  tenon_swatch_set_colour (self, colour);
  return GTK_WIDGET (self);
}

void
tenon_swatch_set_colour (TenonSwatch *self, Colour colour)
{
  self->colour = (GdkRGBA){ colour.red, colour.green, colour.blue, colour.alpha };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

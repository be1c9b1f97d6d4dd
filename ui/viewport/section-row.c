#include "ui/viewport/section-row.h"

#include "ui/render/cut.h"
#include "ui/widgets/field.h"
#include "ui/words/words.h"

#define FACE_BUTTON 3

struct _TenonSectionRow
{
  GtkBox parent_instance;

  GtkToggleButton *x, *y, *z, *face;
  GtkRange *slider;
  TenonField *field;
  TenonViewport *viewport;

  int kind; /* an axis, or FACE_BUTTON */
  Section base;
  double offset; /* along the base's normal */
  bool flipped;
};

G_DEFINE_FINAL_TYPE (TenonSectionRow, tenon_section_row, GTK_TYPE_BOX)

static Vec3
world_axis (int axis)
{
  return vec3 (axis == 0, axis == 1, axis == 2);
}

Section
tenon_section_row_get (TenonSectionRow *self)
{
  return (Section){ vec3_step (self->base.point, self->base.normal, self->offset),
                    self->flipped ? vec3_negate (self->base.normal) : self->base.normal };
}

static void
show_offset (TenonSectionRow *self)
{
  g_autofree char *text = words_length (self->offset);

  tenon_field_show (self->field, text);
}

void
tenon_section_row_refresh (TenonSectionRow *self)
{
  GtkToggleButton *buttons[] = { self->x, self->y, self->z, self->face };
  Box bounds = scene_bounds (tenon_viewport_get_scene (self->viewport));

  if (box_is_empty (bounds))
    bounds = box_add_point (bounds, tenon_section_row_get (self).point);

  double middle = vec3_dot (vec3_sub (box_centre (bounds), self->base.point), self->base.normal);
  double reach = fmax (box_reach (bounds, self->base.normal), 0.01);
  double step = pow (10, floor (log10 (reach / 10)));
  gtk_adjustment_configure (gtk_range_get_adjustment (self->slider), self->offset,
                            fmin (middle - reach, self->offset), fmax (middle + reach, self->offset), step,
                            10 * step, 0);
  gtk_toggle_button_set_active (buttons[self->kind], TRUE);
  show_offset (self);
}

static void
announce (TenonSectionRow *self)
{
  tenon_section_row_refresh (self);
  g_signal_emit_by_name (self, "changed");
}

void
tenon_section_row_set (TenonSectionRow *self, Section section, bool snap)
{
  self->kind = FACE_BUTTON;
  self->base = section;
  self->offset = 0;
  self->flipped = false;
  for (int axis = 0; snap && axis < 3; axis++)
    if (vec3_length (vec3_cross (section.normal, world_axis (axis))) < 1e-9)
      {
        self->kind = axis;
        self->base = (Section){ vec3 (0, 0, 0), world_axis (axis) };
        self->offset = vec3_at (section.point, axis);
        self->flipped = vec3_at (section.normal, axis) < 0;
      }
  announce (self);
}

void
tenon_section_row_set_axis (TenonSectionRow *self, int axis)
{
  Box bounds = scene_bounds (tenon_viewport_get_scene (self->viewport));
  double side = copysign (1, vec3_at (tenon_viewport_get_camera (self->viewport)->frame.z, axis));

  tenon_section_row_set (self,
                         (Section){ box_is_empty (bounds) ? vec3 (0, 0, 0) : box_centre (bounds),
                                    vec3_scale (world_axis (axis), side) },
                         true);
}

void
tenon_section_row_flip (TenonSectionRow *self)
{
  self->flipped = !self->flipped;
  announce (self);
}

static void
on_axis (TenonSectionRow *self, GtkToggleButton *button)
{
  tenon_section_row_set_axis (self, (button == self->y) + 2 * (button == self->z));
}

static void
on_face (TenonSectionRow *self)
{
  g_signal_emit_by_name (self, "face-wanted");
}

static void
on_remove (TenonSectionRow *self)
{
  g_signal_emit_by_name (self, "removed");
}

/* Only the user's moves come here. They land on round numbers. */
static gboolean
on_slide (TenonSectionRow *self, GtkScrollType scroll, double value)
{
  GtkAdjustment *range = gtk_range_get_adjustment (self->slider);
  double grain = gtk_adjustment_get_step_increment (range) / 10;

  self->offset = CLAMP (round (value / grain) * grain, gtk_adjustment_get_lower (range),
                        gtk_adjustment_get_upper (range));
  gtk_adjustment_set_value (range, self->offset);
  show_offset (self);
  g_signal_emit_by_name (self, "changed");
  return TRUE;
}

static void
on_entered (TenonSectionRow *self)
{
  g_autoptr (GError) error = NULL;
  double offset = 0;

  if (tenon_viewport_get_scene (self->viewport) != NULL
      && tenon_field_read (self->field, QUANTITY_LENGTH, &offset, &error))
    {
      self->offset = offset;
      announce (self);
    }
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->field), error == NULL ? NULL : error->message);
}

static void
tenon_section_row_class_init (TenonSectionRowClass *klass)
{
  static const char *const signals[] = { "changed", "face-wanted", "removed" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_new (signals[i], TENON_TYPE_SECTION_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (TENON_TYPE_FIELD);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/section-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonSectionRow, x);
  gtk_widget_class_bind_template_child (widget_class, TenonSectionRow, y);
  gtk_widget_class_bind_template_child (widget_class, TenonSectionRow, z);
  gtk_widget_class_bind_template_child (widget_class, TenonSectionRow, face);
  gtk_widget_class_bind_template_child (widget_class, TenonSectionRow, slider);
  gtk_widget_class_bind_template_child (widget_class, TenonSectionRow, field);
  gtk_widget_class_bind_template_callback (widget_class, on_axis);
  gtk_widget_class_bind_template_callback (widget_class, on_face);
  gtk_widget_class_bind_template_callback (widget_class, on_remove);
  gtk_widget_class_bind_template_callback (widget_class, on_slide);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, tenon_section_row_flip);
}

static void
tenon_section_row_init (TenonSectionRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

TenonSectionRow *
tenon_section_row_new (TenonViewport *viewport)
{
  TenonSectionRow *self = g_object_new (TENON_TYPE_SECTION_ROW, NULL);

  self->viewport = viewport;
  return self;
}

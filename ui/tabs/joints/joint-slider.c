#include "ui/tabs/joints/joint-slider.h"

#include "ui/words/joint-words.h"

#include <glib/gi18n.h>

/* For the arrow keys, and for Page Up and Page Down. */
#define N_STEPS 72
#define STEPS_PER_PAGE 6

struct _TenonJointSlider
{
  GtkBox parent_instance;

  GtkLabel *title, *value;
  GtkRange *scale;

  TenonStudy *study;
  Mechanism *mechanism;
  guint joint, row;
  Freedom freedom;
  double whole_turns; /* in radians: what the coordinate has beyond the slider's range */
};

G_DEFINE_FINAL_TYPE (TenonJointSlider, tenon_joint_slider, GTK_TYPE_BOX)

static void
follow_posture (TenonJointSlider *self)
{
  GtkAdjustment *range = gtk_range_get_adjustment (self->scale);

  if (self->mechanism != self->study->mechanism)
    return;

  double coordinate = posture_coordinate (self->study->posture, self->joint, self->row);
  double middle = (gtk_adjustment_get_lower (range) + gtk_adjustment_get_upper (range)) / 2;
  bool wraps = self->freedom.kind == FREEDOM_TURN
               && fabs (coordinate - self->whole_turns - middle)
                      > M_PI + gtk_adjustment_get_step_increment (range) / 2;

  if (wraps || !self->study->is_moved)
    self->whole_turns = wraps ? 2 * M_PI * round ((coordinate - middle) / (2 * M_PI)) : 0;

  g_autofree char *text = words_coordinate (&self->freedom, coordinate - self->whole_turns);
  gtk_range_set_value (self->scale, coordinate - self->whole_turns);
  gtk_label_set_text (self->value, text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text, -1);
}

static void
follow_travel (TenonJointSlider *self)
{
  if (self->mechanism != self->study->mechanism)
    return;

  double reach = self->freedom.kind == FREEDOM_SLIDE
                     ? MECHANISM_JOINT (self->mechanism, self->joint)->mobility.scale.size
                     : M_PI;
  const double guess[2] = { -reach, reach };
  const double *ends = self->study->travel == NULL
                           ? guess
                           : g_array_index (self->study->travel, Travel, self->joint).useful[self->row];
  double step = (ends[1] - ends[0]) / N_STEPS;

  gtk_adjustment_configure (gtk_range_get_adjustment (self->scale), 0, ends[0], ends[1], step,
                            STEPS_PER_PAGE * step, 0);
  follow_posture (self);
}

/* The knob goes only as far as the mechanism does. */
static gboolean
on_change_value (TenonJointSlider *self, GtkScrollType scroll, double value)
{
  GtkAdjustment *range = gtk_range_get_adjustment (self->scale);

  if (self->mechanism == self->study->mechanism)
    tenon_study_drive (
        self->study, self->joint, self->row,
        self->whole_turns
            + CLAMP (value, gtk_adjustment_get_lower (range), gtk_adjustment_get_upper (range)));
  return TRUE;
}

static void
finalize (GObject *object)
{
  TenonJointSlider *self = TENON_JOINT_SLIDER (object);

  mechanism_unref (self->mechanism);
  g_object_unref (self->study);
  G_OBJECT_CLASS (tenon_joint_slider_parent_class)->finalize (object);
}

static void
tenon_joint_slider_class_init (TenonJointSliderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/joint-slider.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonJointSlider, title);
  gtk_widget_class_bind_template_child (widget_class, TenonJointSlider, value);
  gtk_widget_class_bind_template_child (widget_class, TenonJointSlider, scale);
  gtk_widget_class_bind_template_callback (widget_class, on_change_value);
}

static void
tenon_joint_slider_init (TenonJointSlider *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
tenon_joint_slider_new (TenonStudy *study, guint joint, guint row)
{
  TenonJointSlider *self = g_object_new (TENON_TYPE_JOINT_SLIDER, NULL);
  const Mobility *mobility = &MECHANISM_JOINT (study->mechanism, joint)->mobility;

  self->study = g_object_ref (study);
  self->mechanism = mechanism_ref (study->mechanism);
  self->joint = joint;
  self->row = row;
  self->freedom = freedom_from_twist (mobility->twist.rows[row], mobility->scale);

  g_autofree char *motion = words_freedom (&self->freedom);
  g_autofree char *direction = words_direction (self->freedom.axis);
  bool is_named_axis = g_utf8_strlen (direction, -1) <= 2;
  g_autofree char *title = g_strjoin (" ", self->freedom.kind == FREEDOM_SLIDE ? _ ("Slide") : _ ("Turn"),
                                      is_named_axis ? direction : NULL, NULL);
  gtk_label_set_text (self->title, title);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title), motion);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->scale), GTK_ACCESSIBLE_PROPERTY_LABEL, motion, -1);
  g_signal_connect_object (study, "travel", G_CALLBACK (follow_travel), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (study, "moved", G_CALLBACK (follow_posture), self, G_CONNECT_SWAPPED);
  follow_travel (self);
  return GTK_WIDGET (self);
}

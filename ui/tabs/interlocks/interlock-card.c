#include "ui/tabs/interlocks/interlock-card.h"

#include "ui/render/interlock-marks.h"
#include "ui/widgets/swatch.h"

#include <glib/gi18n.h>

#define SLIDE_MILLISECONDS 1000

/* The part moves until it is clear of the joint by this share of the joint's size. */
#define SLIDE_CLEARANCE 0.2

struct _TenonInterlockCard
{
  AdwBin parent_instance;

  GtkLabel *reason, *escape, *notes;
  GtkFlowBox *legend;
  GtkToggleButton *slide;

  TenonViewport *viewport;
  AdwAnimation *animation;
  Interlocks *interlocks;
  const Interlock *whole, *shown;
  double apart; /* from 0 to 1 */
};

G_DEFINE_FINAL_TYPE (TenonInterlockCard, tenon_interlock_card, ADW_TYPE_BIN)

static Placement
motion_of (const Interlock *interlock, double apart)
{
  Vec3 way = g_array_index (interlock->escapes, Vec3, 0);
  double travel = interlock_reach (interlock, way) + SLIDE_CLEARANCE * box_diagonal (interlock->box);

  return placement_translation (vec3_scale (way, apart * travel));
}

static void
move_apart (double apart, gpointer data)
{
  TenonInterlockCard *self = data;
  g_autoptr (Layer) layer = NULL;

  self->apart = apart;
  if (apart > 0 && self->whole != NULL)
    {
      layer = layer_new (self->interlocks->contacts->model);
      layer_move_part (layer, self->whole->parts[0], motion_of (self->whole, apart));
    }
  tenon_viewport_set_layer (self->viewport, self, LEVEL_MOTION, layer);
}

static void
on_slide (TenonInterlockCard *self)
{
  bool opens = gtk_toggle_button_get_active (self->slide);

  if (self->whole == NULL)
    return;
  if (opens)
    {
      Placement motion = motion_of (self->whole, 1);
      Box both = box_union (self->whole->box, placement_box (&motion, self->whole->box));
      tenon_viewport_frame_box (self->viewport, self->whole->parts[1],
                                box_grow (both, box_diagonal (self->whole->box) / 10));
    }
  g_object_set (self->animation, "value-from", self->apart, "value-to", opens ? 1.0 : 0.0, NULL);
  adw_animation_play (self->animation);
}

static void
on_teach (TenonInterlockCard *self)
{
  g_autoptr (GArray) contacts = interlock_list_contacts (self->shown);

  gtk_widget_activate_action_variant (
      GTK_WIDGET (self), "win.teach-contacts",
      g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, contacts->data, contacts->len, sizeof (uint32_t)));
}

static void
add_key (TenonInterlockCard *self, GtkWidget *sign, const char *text)
{
  GtkWidget *key = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_widget_set_valign (sign, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (key), sign);
  gtk_box_append (GTK_BOX (key), gtk_label_new (text));
  gtk_flow_box_append (self->legend,
                       g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", key, "focusable", FALSE, NULL));
}

static GtkWidget *
arrow_new (Colour colour)
{
  GtkWidget *label = gtk_label_new ("→");
  g_autoptr (PangoAttrList) style = pango_attr_list_new ();

  pango_attr_list_insert (style, pango_attr_weight_new (PANGO_WEIGHT_BOLD));
  pango_attr_list_insert (style, pango_attr_foreground_new ((guint16) (colour.red * G_MAXUINT16),
                                                            (guint16) (colour.green * G_MAXUINT16),
                                                            (guint16) (colour.blue * G_MAXUINT16)));
  gtk_label_set_attributes (GTK_LABEL (label), style);
  return label;
}

static void
fill_legend (TenonInterlockCard *self, const Interlock *interlock)
{
  bool used[N_SHADES] = { false };

  for (GtkFlowBoxChild *key = NULL; (key = gtk_flow_box_get_child_at_index (self->legend, 0)) != NULL;)
    gtk_flow_box_remove (self->legend, GTK_WIDGET (key));
  for (guint i = 0; i < interlock->surfaces->len; i++)
    used[shade_of (&g_array_index (interlock->surfaces, JointSurface, i))] = true;
  for (Shade shade = 0; shade < N_SHADES; shade++)
    if (used[shade])
      add_key (self, tenon_swatch_new (shade_colour (shade)), shade_label (shade));
  add_key (self, arrow_new (COLOUR_WARNING), _ ("Euler normals"));
  if (interlock->escapes->len > 0)
    add_key (self, arrow_new (COLOUR_FREEDOM), _ ("Way out"));
}

static void
fill_words (TenonInterlockCard *self, const Interlock *interlock)
{
  g_autofree char *reason = interlock_reason (interlock);
  g_autofree char *escape = interlock_describe_escape (interlock);
  g_autoptr (GString) notes = g_string_new (NULL);

  for (guint i = 0; i < interlock->notes->len; i++)
    g_string_append_printf (notes, "%s%s", i > 0 ? " " : "", (const char *) interlock->notes->pdata[i]);
  gtk_label_set_text (self->reason, reason);
  gtk_label_set_text (self->escape, escape);
  gtk_label_set_text (self->notes, notes->str);
  gtk_widget_set_visible (GTK_WIDGET (self->notes), notes->len > 0);
}

void
tenon_interlock_card_show (TenonInterlockCard *self, const Interlocks *interlocks, const Interlock *whole,
                           const Interlock *shown)
{
  g_autoptr (Interlocks) old = self->interlocks;

  self->interlocks = whole == NULL ? NULL : interlocks_ref (interlocks);
  self->shown = shown;
  if (whole != self->whole)
    {
      self->whole = NULL;
      adw_animation_reset (self->animation);
      gtk_toggle_button_set_active (self->slide, FALSE);
      move_apart (0, self);
      self->whole = whole;
    }
  gtk_widget_set_visible (GTK_WIDGET (self), whole != NULL);
  if (whole == NULL)
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (self->slide), whole->escapes->len > 0);
  fill_words (self, shown);
  fill_legend (self, shown);
}

static void
dispose (GObject *object)
{
  TenonInterlockCard *self = TENON_INTERLOCK_CARD (object);

  self->whole = NULL;
  g_clear_object (&self->animation);
  G_OBJECT_CLASS (tenon_interlock_card_parent_class)->dispose (object);
  g_clear_pointer (&self->interlocks, interlocks_unref);
  g_clear_object (&self->viewport);
}

static void
tenon_interlock_card_class_init (TenonInterlockCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/interlock-card.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonInterlockCard, reason);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlockCard, escape);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlockCard, notes);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlockCard, legend);
  gtk_widget_class_bind_template_child (widget_class, TenonInterlockCard, slide);
  gtk_widget_class_bind_template_callback (widget_class, on_slide);
  gtk_widget_class_bind_template_callback (widget_class, on_teach);
}

static void
tenon_interlock_card_init (TenonInterlockCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->animation = adw_timed_animation_new (GTK_WIDGET (self), 0, 1, SLIDE_MILLISECONDS,
                                             adw_callback_animation_target_new (move_apart, self, NULL));
  adw_timed_animation_set_easing (ADW_TIMED_ANIMATION (self->animation), ADW_EASE_IN_OUT_CUBIC);
}

TenonInterlockCard *
tenon_interlock_card_new (TenonViewport *viewport)
{
  TenonInterlockCard *self = g_object_new (TENON_TYPE_INTERLOCK_CARD, NULL);

  self->viewport = g_object_ref (viewport);
  return self;
}

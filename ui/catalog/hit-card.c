#include "ui/catalog/hit-card.h"

#include "core/opitz/opitz.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

#define MOST_FEATURES 3

struct _TenonHitCard
{
  GtkBox parent_instance;

  GtkPicture *picture;
  GtkWidget *no_picture, *edit;
  GtkLabel *flag, *score, *name, *code, *detail, *file, *note;
};

G_DEFINE_FINAL_TYPE (TenonHitCard, tenon_hit_card, GTK_TYPE_BOX)

GObject *
hit_item_new (CatalogHit *hit)
{
  GObject *item = g_object_new (G_TYPE_OBJECT, NULL);

  g_object_set_data_full (item, "hit", hit, (GDestroyNotify) catalog_hit_free);
  return item;
}

const CatalogHit *
hit_item_get (gpointer item)
{
  return g_object_get_data (item, "hit");
}

/* The tooltip holds what the label may cut short. */
static void
show_text (GtkLabel *label, const char *text, const char *tooltip)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), tooltip);
  gtk_widget_set_visible (GTK_WIDGET (label), text[0] != '\0');
}

static char *
explain_code (const char *code)
{
  GString *text = g_string_new (NULL);

  for (int place = 0; place < OPITZ_DIGITS && g_ascii_isdigit (code[0]); place++)
    if (g_ascii_isdigit (code[place]))
      g_string_append_printf (text, "%s%c  %s: %s", place > 0 ? "\n" : "", code[place],
                              opitz_digit_title (code[0] - '0', place),
                              opitz_value_words (code[0] - '0', place, code[place] - '0'));
  return g_string_free (text, FALSE);
}

/* "60 × 40 × 20 mm": a unit that all three share is given once. */
static char *
format_sides (const double sides[3])
{
  g_autofree char *length = words_length (sides[0]);
  g_autofree char *width = words_length (sides[1]);
  g_autofree char *height = words_length (sides[2]);
  const char *unit = strrchr (height, ' ');

  if (unit != NULL && g_str_has_suffix (length, unit) && g_str_has_suffix (width, unit))
    length[strlen (length) - strlen (unit)] = width[strlen (width) - strlen (unit)] = '\0';
  return g_strdup_printf ("%s × %s × %s", length, width, height);
}

static void
show_part (TenonHitCard *self, const CatalogPart *part)
{
  g_autofree char *code = catalog_format_code (part->code);
  g_autofree char *words = explain_code (part->code);
  g_autofree char *sides = format_sides (part->sides);

  show_text (self->code, code, words);
  show_text (self->detail, sides, sides);
}

static void
show_assembly (TenonHitCard *self, const CatalogHit *hit)
{
  g_autofree char *parts =
      g_strdup_printf (ngettext ("%u part", "%u parts", hit->part.count), hit->part.count);
  g_autofree char *some = catalog_format_features (hit->features, MOST_FEATURES);
  g_autofree char *all = catalog_format_features (hit->features, G_MAXUINT);

  show_text (self->code, parts, NULL);
  show_text (self->detail, some, all);
}

/* A score alone would mislead: a nut with a thread and one without get only 40%. */
static char *
describe_score (const CatalogHit *hit)
{
  if (hit->score <= 0 || hit->duplicate != DUPLICATE_NONE)
    return g_strdup ("");
  if (hit->digits_apart == 0)
    return g_strdup_printf (_ ("Same code, %d%% alike"), (int) (100 * hit->score));
  if (hit->digits_apart > FORM_CODE_LENGTH)
    return g_strdup (_ ("Another class"));
  return g_strdup_printf (ngettext ("%u digit differs", "%u digits differ", hit->digits_apart),
                          hit->digits_apart);
}

static void
show_likeness (TenonHitCard *self, const CatalogHit *hit)
{
  const char *const flags[] = {
    [DUPLICATE_NONE] = "",
    [DUPLICATE_MIRRORED] = _ ("Mirror image"),
    [DUPLICATE_EXACT] = _ ("Exact duplicate"),
  };
  g_autofree char *score = describe_score (hit);

  show_text (self->flag, hit->is_example ? _ ("This part") : flags[hit->duplicate], NULL);
  show_text (self->score, score, NULL);
}

static void
bind_card (GtkListItemFactory *factory, GtkListItem *item)
{
  TenonHitCard *self = TENON_HIT_CARD (gtk_list_item_get_child (item));
  const CatalogHit *hit = hit_item_get (gtk_list_item_get_item (item));
  g_autoptr (GdkTexture) texture =
      hit->part.thumbnail != NULL ? gdk_texture_new_from_bytes (hit->part.thumbnail, NULL) : NULL;
  g_autofree char *file = g_filename_display_basename (hit->path);
  g_autofree char *path = g_filename_display_name (hit->path);
  g_autofree char *place =
      hit->machine[0] != '\0' ? g_strdup_printf (_ ("%s, on %s"), path, hit->machine) : NULL;
  g_autofree char *edit = g_strdup_printf (_ ("Edit the Note on %s"), hit->part.name);

  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (texture));
  gtk_widget_set_visible (self->no_picture, texture == NULL);
  show_text (self->name, hit->part.name, hit->part.id != NULL ? hit->part.id : hit->part.name);
  show_text (self->file, file, place != NULL ? place : path);
  show_text (self->note, hit->note, hit->note);
  show_likeness (self, hit);
  if (hit->features != NULL)
    show_assembly (self, hit);
  else
    show_part (self, &hit->part);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->edit), "u", gtk_list_item_get_position (item));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->edit), "catalog.note");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->edit), GTK_ACCESSIBLE_PROPERTY_LABEL, edit, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->picture), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  hit->part.name, -1);
}

static void
set_up (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (TENON_TYPE_HIT_CARD, NULL));
}

GtkListItemFactory *
hit_card_factory_new (void)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_card), NULL);
  return factory;
}

static void
tenon_hit_card_class_init (TenonHitCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/hit-card.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, picture);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, no_picture);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, edit);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, flag);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, score);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, name);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, code);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, detail);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, file);
  gtk_widget_class_bind_template_child (widget_class, TenonHitCard, note);
}

static void
tenon_hit_card_init (TenonHitCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

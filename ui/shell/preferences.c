#include "ui/shell/preferences.h"

#include "ui/document/settings.h"
#include "ui/viewport/navigation.h"
#include "ui/widgets/tolerance-spin.h"

#include <glib/gi18n.h>

struct _TenonPreferences
{
  AdwPreferencesWindow parent_instance;

  AdwComboRow *units, *scheme, *navigation;
  GtkSpinButton *tolerance;
  GtkLabel *unit;
  GtkSwitch *neutral;
};

G_DEFINE_FINAL_TYPE (TenonPreferences, tenon_preferences, ADW_TYPE_PREFERENCES_WINDOW)

static void
apply_colour_scheme (GSettings *settings)
{
  static const AdwColorScheme schemes[] = { ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                            ADW_COLOR_SCHEME_FORCE_DARK };

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      schemes[g_settings_get_enum (settings, "colour-scheme")]);
}

void
preferences_follow_colour_scheme (void)
{
  g_signal_connect (settings_get (), "changed::colour-scheme", G_CALLBACK (apply_colour_scheme), NULL);
  apply_colour_scheme (settings_get ());
}

static gboolean
word_to_position (GValue *position, GVariant *word, gpointer data)
{
  const char *const *words = data;
  guint found = 0;

  for (guint i = 0; words[i] != NULL; i++)
    found = g_str_equal (words[i], g_variant_get_string (word, NULL)) ? i : found;
  g_value_set_uint (position, found);
  return TRUE;
}

static GVariant *
position_to_word (const GValue *position, const GVariantType *type, gpointer words)
{
  guint index = g_value_get_uint (position);

  return index < g_strv_length (words) ? g_variant_new_string (((GStrv) words)[index]) : NULL;
}

/* `words` are what the key holds for each of the labels. Both end with NULL. */
static void
bind_choice (AdwComboRow *row, const char *key, const char *const *words, const char *const *labels)
{
  g_autoptr (GtkStringList) model = gtk_string_list_new (labels);

  adw_combo_row_set_model (row, G_LIST_MODEL (model));
  g_settings_bind_with_mapping (settings_get (), key, row, "selected", G_SETTINGS_BIND_DEFAULT,
                                word_to_position, position_to_word, g_strdupv ((GStrv) words),
                                (GDestroyNotify) g_strfreev);
}

static void
describe_navigation (AdwComboRow *row)
{
  guint habit = adw_combo_row_get_selected (row);
  g_autofree char *markup =
      g_markup_escape_text (habit < navigation_count () ? navigation_description (habit) : "", -1);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (row), markup);
}

static void
bind_navigation (AdwComboRow *row)
{
  g_autofree const char **ids = g_new0 (const char *, navigation_count () + 1);
  g_autofree const char **labels = g_new0 (const char *, navigation_count () + 1);

  for (guint i = 0; i < navigation_count (); i++)
    {
      ids[i] = navigation_id (i);
      labels[i] = navigation_label (i);
    }
  bind_choice (row, "navigation", ids, labels);
  g_signal_connect (row, "notify::selected", G_CALLBACK (describe_navigation), NULL);
  describe_navigation (row);
}

static void
keep_tolerance (GtkSpinButton *spin)
{
  g_settings_set_double (settings_get (), "tolerance", tolerance_spin_get (spin));
}

/* A number that was typed counts even if the window is closed on it. */
static gboolean
close_request (GtkWindow *window)
{
  gtk_spin_button_update (TENON_PREFERENCES (window)->tolerance);
  return GTK_WINDOW_CLASS (tenon_preferences_parent_class)->close_request (window);
}

static void
tenon_preferences_class_init (TenonPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  GTK_WINDOW_CLASS (klass)->close_request = close_request;
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/preferences.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonPreferences, units);
  gtk_widget_class_bind_template_child (widget_class, TenonPreferences, scheme);
  gtk_widget_class_bind_template_child (widget_class, TenonPreferences, navigation);
  gtk_widget_class_bind_template_child (widget_class, TenonPreferences, tolerance);
  gtk_widget_class_bind_template_child (widget_class, TenonPreferences, unit);
  gtk_widget_class_bind_template_child (widget_class, TenonPreferences, neutral);
}

static void
tenon_preferences_init (TenonPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  bind_choice (self->units, "units", (const char *[]){ "mm", "inch", NULL },
               (const char *[]){ _ ("Millimetres"), _ ("Inches"), NULL });
  bind_choice (self->scheme, "colour-scheme", (const char *[]){ "system", "light", "dark", NULL },
               (const char *[]){ _ ("As the desktop"), _ ("Light"), _ ("Dark"), NULL });
  g_settings_bind (settings_get (), "neutral-parts", self->neutral, "active", G_SETTINGS_BIND_DEFAULT);
  bind_navigation (self->navigation);
  tolerance_spin_set_up (self->tolerance, self->unit);
  gtk_spin_button_set_value (self->tolerance, g_settings_get_double (settings_get (), "tolerance"));
  g_signal_connect (self->tolerance, "value-changed", G_CALLBACK (keep_tolerance), NULL);
}

GtkWindow *
tenon_preferences_new (GtkWindow *parent)
{
  return g_object_new (TENON_TYPE_PREFERENCES, "transient-for", parent, NULL);
}

#include "ui/shell/start-page.h"

#include "ui/document/recent.h"

struct _TenonStartPage
{
  AdwBin parent_instance;

  AdwPreferencesGroup *samples, *recent;
};

G_DEFINE_FINAL_TYPE (TenonStartPage, tenon_start_page, ADW_TYPE_BIN)

static void
add_row (AdwPreferencesGroup *group, const char *path, const char *title, const char *subtitle)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "name", name, "title", title_markup, "subtitle", subtitle_markup,
                    "title-lines", 1, "subtitle-lines", 1, "activatable", TRUE, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", uri);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-uri");
  adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  adw_preferences_group_add (group, GTK_WIDGET (row));
  gtk_widget_set_visible (GTK_WIDGET (group), TRUE);
}

static void
tenon_start_page_class_init (TenonStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonStartPage, samples);
  gtk_widget_class_bind_template_child (widget_class, TenonStartPage, recent);
}

static void
tenon_start_page_init (TenonStartPage *self)
{
  g_auto (GStrv) samples = recent_list_samples ();
  g_auto (GStrv) files = recent_list_files ();

  gtk_widget_init_template (GTK_WIDGET (self));
  for (char **path = samples; *path != NULL; path++)
    {
      g_autofree char *title = recent_sample_title (*path);
      add_row (self->samples, *path, title, "");
    }
  for (char **path = files; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);
      g_autofree char *folder = g_path_get_dirname (*path);
      g_autofree char *place = g_filename_display_name (folder);
      add_row (self->recent, *path, name, place);
    }
}

#include "ui/document/settings.h"

#include "config.h"
#include "core/base/paths.h"
#include "core/base/units.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <unistd.h>

/* Keys are only ever added, and those of a newer release are left alone. */
#define SETTINGS_VERSION 1

static GSettingsSchema *
find_schema (void)
{
  g_autofree char *folder = paths_data ("settings");
  g_autoptr (GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);
  GSettingsSchemaSource *source = own != NULL ? own : g_settings_schema_source_get_default ();
  GSettingsSchema *schema =
      source == NULL ? NULL : g_settings_schema_source_lookup (source, TENON_APP_ID, TRUE);

  if (schema == NULL)
    g_error ("Tenon is not wholly installed: %s holds no schema for its settings", folder);
  return schema;
}

/* A key file, since dconf forgets everything where there is no session bus. In a home that cannot be written
 * to, preferences last as long as the process. */
static GSettingsBackend *
backend_new (void)
{
  g_autofree char *folder = g_build_filename (g_get_user_config_dir (), "tenon", NULL);
  g_autofree char *path = g_build_filename (folder, "settings.ini", NULL);

  if (g_getenv ("GSETTINGS_BACKEND") != NULL)
    return g_settings_backend_get_default ();
  if (g_mkdir_with_parents (folder, 0700) != 0 || access (folder, W_OK) != 0)
    return g_memory_settings_backend_new ();
  return g_keyfile_settings_backend_new (path, "/io/github/tenon/Tenon/", "Tenon");
}

static void
apply_units (GSettings *settings)
{
  units_set ((Units) g_settings_get_enum (settings, "units"));
}

GSettings *
settings_get (void)
{
  static GSettings *settings;

  if (settings == NULL)
    {
      g_autoptr (GSettingsSchema) schema = find_schema ();
      GSettingsBackend *backend = backend_new ();

      settings = g_settings_new_full (schema, backend, NULL);
      g_object_unref (backend);
      g_signal_connect (settings, "changed::units", G_CALLBACK (apply_units), NULL);
      apply_units (settings);
      if (g_settings_get_uint (settings, "version") == 0)
        g_settings_set_uint (settings, "version", SETTINGS_VERSION);
    }
  return settings;
}

/* The preferences window. It changes the keys of ui/document/settings.h at once. */
#pragma once

#include <adwaita.h>

#define TENON_TYPE_PREFERENCES (tenon_preferences_get_type ())
G_DECLARE_FINAL_TYPE (TenonPreferences, tenon_preferences, TENON, PREFERENCES, AdwPreferencesWindow)

GtkWindow *tenon_preferences_new (GtkWindow *parent);

/* Makes the application light or dark as the settings say, from now on. */
void preferences_follow_colour_scheme (void);

/* The user's preferences and the window's remembered state. The keys are in
 * data/settings/io.github.tenon.Tenon.gschema.xml. */
#pragma once

#include <gio/gio.h>

/* Borrowed, and for the main thread. They are kept in $XDG_CONFIG_HOME/tenon/settings.ini, unless
 * GSETTINGS_BACKEND names another store.
 *
 * core/base/units.h follows the key "units" before any other listener hears of it. Every document then
 * notifies its results again, so only a widget that keeps text from elsewhere need follow "changed::units".
 */
GSettings *settings_get (void);

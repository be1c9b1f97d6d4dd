/* The tab that lists and draws the contacts, sets the tolerance, and helps in choosing it.
 *
 * What touches nothing and what just misses come first in the list, since they show that the tolerance is too
 * small. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_CONTACTS_TAB (tenon_contacts_tab_get_type ())
G_DECLARE_FINAL_TYPE (TenonContactsTab, tenon_contacts_tab, TENON, CONTACTS_TAB, AdwBin)

GtkWidget *tenon_contacts_tab_new (TenonDocument *document, TenonViewport *viewport);

/* Turns to the contacts that no definition explains, or back to all. */
void tenon_contacts_tab_show_unexplained (TenonContactsTab *self, bool unexplained);

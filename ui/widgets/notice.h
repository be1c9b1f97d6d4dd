/* A message across the top of the window, which stays until it is closed. It emits "closed" if the user does
 * that. */
#pragma once

#include <adwaita.h>

#define TENON_TYPE_NOTICE (tenon_notice_get_type ())
G_DECLARE_FINAL_TYPE (TenonNotice, tenon_notice, TENON, NOTICE, AdwBin)

/* It starts hidden. `button` and its detailed `action` may both be NULL. */
TenonNotice *tenon_notice_new (const char *name, const char *button, const char *action);

/* Plain text; NULL hides the notice. */
void tenon_notice_show (TenonNotice *self, const char *text);

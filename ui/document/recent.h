/* Files to offer: those opened lately, which the desktop's own list keeps, and the samples. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

bool recent_is_sample (const char *path);
void recent_add (const char *path);

/* Paths. The recent ones come latest first, and leave out the samples. */
GStrv recent_list_files (void);
GStrv recent_list_samples (void);

/* "machine-vice.step" as "Machine vice". The caller frees it. */
char *recent_sample_title (const char *path);

/* Both lists, as items that activate "win.open-uri". */
GMenuModel *recent_menu_new (void);

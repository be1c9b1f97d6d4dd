/* A popover that sets a definition's colour: one of the palette's, any other, or Tenon's own choice. */
#pragma once

#include "ui/library/item.h"
#include "ui/library/page.h"

GtkWidget *colour_menu_new (TenonLibraryPage *page, const TenonLibraryItem *item);

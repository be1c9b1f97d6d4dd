/* Lists whose rows are made on demand from their positions, and the small widgets that rows are made of. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* Gives the row's widget. Its `name`, for a screen reader, is freed by the caller. */
typedef GtkWidget *(*RowWidgetMaker) (gpointer owner, guint position, char **name);

/* `chosen` may be NULL. It is called with GTK_INVALID_LIST_POSITION too, but only for the user's choices. */
void rows_attach (GtkListView *list, RowWidgetMaker make, void (*chosen) (gpointer owner, guint position),
                  gpointer owner);
void rows_fill (GtkListView *list, guint count);
void rows_choose (GtkListView *list, guint position);

/* Of plain text that wraps. `style` may be NULL. */
GtkWidget *rows_label_new (const char *text, const char *style);

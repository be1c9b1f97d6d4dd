/* Pictures of definitions' examples. A picture is drawn once and then read from disk, so it outlasts the
 * example's file. */
#pragma once

#include "core/feature/definition/definition.h"

#include <gtk/gtk.h>

/* The same for definitions that differ only in name and description. The caller frees it. */
char *thumbnail_key (const Definition *definition);

/* What is worth keeping from one picture to the next: a GL context and the last example. For one thread at a
 * time. */
typedef struct Studio Studio;

Studio *studio_new (void);
Studio *studio_ref (Studio *studio);
void studio_unref (Studio *studio);

/* Blocks. The error is a few words on why there is no picture. `tolerance` is tried first on the example. */
GdkTexture *studio_thumbnail (Studio *studio, const Definition *definition, bool dark, double tolerance,
                              GCancellable *cancellable, GError **error);

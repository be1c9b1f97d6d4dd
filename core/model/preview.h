/* Seeing the parts of a file as they arrive. */
#pragma once

#include "core/model/model.h"

G_BEGIN_DECLS

typedef struct
{
  /* Lends a model of the parts that are ready so far, on the thread that opens the file. Their indices and
   * ids need not be the final ones. */
  void (*show) (const Model *partial, gpointer data);
  gpointer data;
} Previewer;

/* As model_open. A file that is in the cache, or is quickly read, gives no preview. `previewer` may be NULL.
 */
Model *model_open_previewed (const char *path, const OpenOptions *options, const Previewer *previewer,
                             const Progress *progress, GCancellable *cancellable, GError **error);

G_END_DECLS

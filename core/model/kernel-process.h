/* Runs the child process that holds OCCT. */
#pragma once

#include "core/model/preview.h"

G_BEGIN_DECLS

/* The sound blob of the file at the absolute `path`. Errors give only the cause. Cancelling kills the child.
 */
GBytes *kernel_process_read (const char *path, const OpenOptions *options, const Previewer *previewer,
                             const Progress *progress, GCancellable *cancellable, GError **error);

G_END_DECLS

/* One self-contained HTML page on a model, for someone who does not have Tenon.
 *
 * Its pictures are drawn off screen and embedded, so it can be sent as one file. The page is built as a tree
 * (html.h), so that no name in a model can become markup. */
#pragma once

#include "core/library/library.h"
#include "core/results/result-set.h"

/* Blocks, and needs no display; call it on a thread that has no GL context.
 * `library` gives the definitions' colours. Where there is no OpenGL the page has no pictures, and `warning`
 * (nullable; the caller frees it) says why. The caller frees the text. */
char *report_format (const Analysis *analysis, const Library *library, char **warning,
                     const Progress *progress, GCancellable *cancellable, GError **error);

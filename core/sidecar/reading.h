/* How the user has asked for a model to be read, as its .tenon file remembers it. Leave to follow references
 * out of the folder is never kept there: a stranger's file could then grant it to itself. */
#pragma once

#include "core/model/model.h"

/* Adds what the file remembers to `options`, where they say nothing. On failure they are unchanged. */
bool reading_recall (const char *model_path, OpenOptions *options, GError **error);

/* Makes no file just to remember the defaults. */
bool reading_remember (const char *model_path, const OpenOptions *options, GError **error);

/* As model_open, with what is remembered. For callers that go on to read the .tenon file, and so tell of a
 * broken one themselves. */
Model *model_open_as_remembered (const char *path, const OpenOptions *options, const Progress *progress,
                                 GCancellable *cancellable, GError **error);

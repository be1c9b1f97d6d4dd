/* The one rule for every file that the user names as an output: it replaces only a file of its own kind,
 * never one of its inputs, and never one of a newer version. docs/outputs.md tells it to users.
 *
 * Check before the slow work, so that a slip of the hand is told at once. Saving checks again, since the file
 * may have changed meanwhile. Both ask the disk, so they may block. */
#pragma once

#include "core/model/model.h"
#include "core/output/file-kind.h"

typedef struct
{
  char *path;
  FileKind kind;
  GPtrArray *inputs; /* char *: paths */
  /* The user has agreed to lose what is there: for an adapted assembly any STEP model, and in a library the
   * definitions of the same names. It never lifts the rule itself. */
  bool may_replace;
} Output;

Output *output_new (const char *path, FileKind kind);
void output_free (Output *output);

void output_add_input (Output *output, const char *path);

/* A model's file and its .tenon file. */
void output_add_model_path (Output *output, const char *path);

/* The same, and the files that the model refers to. */
void output_add_model (Output *output, const Model *model);

/* Also fails if the file could not be written. The error names the file and the cause. Its code is
 * TENON_ERROR_EXISTS if `may_replace` would help. */
bool output_check (const Output *output, GError **error);

/* Atomically. */
bool output_save_bytes (const Output *output, GBytes *bytes, GError **error);
bool output_save_text (const Output *output, const char *text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Output, output_free)

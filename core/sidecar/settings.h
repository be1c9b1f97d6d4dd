/* How a model is to be read and looked at, as its .tenon file remembers it. Leave to follow references out of
 * the folder is never kept there: a stranger's file could then grant it to itself. */
#pragma once

#include "core/model/model.h"

typedef struct
{
  OpenOptions reading;
  bool has_tolerance;
  double tolerance;
} ModelSettings;

/* Adds what the file remembers to `settings`, where they say nothing. On failure they are unchanged. */
bool model_settings_recall (const char *model_path, ModelSettings *settings, GError **error);

/* Each replaces what is remembered, and makes no file just to remember nothing. `tolerance` may be NULL. */
bool model_settings_save_reading (const char *model_path, const OpenOptions *options, GError **error);
bool model_settings_save_tolerance (const char *model_path, const double *tolerance, GError **error);

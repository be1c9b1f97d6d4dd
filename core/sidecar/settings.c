#include "core/sidecar/settings.h"

#include "core/sidecar/sidecar.h"

#include <glib/gi18n.h>

static const char *
hidden_word (guint included)
{
  return included ? "include" : "omit";
}

static void
read_options (xmlNode *element, gpointer data, XmlFault *fault)
{
  OpenOptions *options = data;

  if (element_has (element, "encoding"))
    {
      g_autofree char *encoding = element_text (element, "encoding", fault);
      options->encoding = g_intern_string (encoding);
    }
  if (element_has (element, "hidden"))
    options->include_hidden = element_word (element, "hidden", hidden_word, 2, fault) == 1;
}

static void
read_tolerance (xmlNode *element, gpointer data, XmlFault *fault)
{
  ModelSettings *settings = data;

  settings->has_tolerance = true;
  settings->tolerance = element_number (element, "gap", fault);
  if (settings->tolerance < 0)
    element_fail (fault, element, g_strdup (_ ("A tolerance cannot be negative")));
}

bool
model_settings_recall (const char *model_path, ModelSettings *settings, GError **error)
{
  ModelSettings kept = { 0 };

  if (!sidecar_read (model_path, SECTION_READING, read_options, &kept.reading, error)
      || !sidecar_read (model_path, SECTION_TOLERANCE, read_tolerance, &kept, error))
    return false;
  if (settings->reading.encoding == NULL)
    settings->reading.encoding = kept.reading.encoding;
  settings->reading.include_hidden |= kept.reading.include_hidden;
  if (!settings->has_tolerance)
    {
      settings->has_tolerance = kept.has_tolerance;
      settings->tolerance = kept.tolerance;
    }
  return true;
}

static void
write_options (xmlNode *root, gconstpointer data)
{
  const OpenOptions *options = data;

  if (options->encoding == NULL && !options->include_hidden)
    return;

  xmlNode *element = element_add (root, "reading");
  if (options->encoding != NULL)
    element_set_text (element, "encoding", options->encoding);
  if (options->include_hidden)
    element_set_text (element, "hidden", hidden_word (true));
}

bool
model_settings_save_reading (const char *model_path, const OpenOptions *options, GError **error)
{
  ModelSettings kept = { 0 };

  if (!model_settings_recall (model_path, &kept, error))
    return false;
  if (g_strcmp0 (kept.reading.encoding, options->encoding) == 0
      && kept.reading.include_hidden == options->include_hidden)
    return true;
  return sidecar_write (model_path, SECTION_READING, write_options, options, error);
}

static void
write_tolerance (xmlNode *root, gconstpointer tolerance)
{
  if (tolerance != NULL)
    element_set_number (element_add (root, "tolerance"), "gap", *(const double *) tolerance);
}

bool
model_settings_save_tolerance (const char *model_path, const double *tolerance, GError **error)
{
  ModelSettings kept = { 0 };

  if (!model_settings_recall (model_path, &kept, error))
    return false;
  if (tolerance == NULL && !kept.has_tolerance)
    return true;
  return sidecar_write (model_path, SECTION_TOLERANCE, write_tolerance, tolerance, error);
}

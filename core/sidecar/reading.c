#include "core/sidecar/reading.h"

#include "core/sidecar/sidecar.h"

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

bool
reading_recall (const char *model_path, OpenOptions *options, GError **error)
{
  OpenOptions kept = { 0 };

  if (!sidecar_read (model_path, SECTION_READING, read_options, &kept, error))
    return false;
  if (options->encoding == NULL)
    options->encoding = kept.encoding;
  options->include_hidden |= kept.include_hidden;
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
reading_remember (const char *model_path, const OpenOptions *options, GError **error)
{
  OpenOptions kept = { 0 };

  if (!reading_recall (model_path, &kept, error))
    return false;
  if (g_strcmp0 (kept.encoding, options->encoding) == 0 && kept.include_hidden == options->include_hidden)
    return true;
  return sidecar_write (model_path, SECTION_READING, write_options, options, error);
}

Model *
model_open_as_remembered (const char *path, const OpenOptions *options, const Progress *progress,
                          GCancellable *cancellable, GError **error)
{
  OpenOptions all = options != NULL ? *options : (OpenOptions){ 0 };

  (void) reading_recall (path, &all, NULL);
  return model_open (path, &all, progress, cancellable, error);
}

#include "ui/joints/choices-writer.h"

struct ChoicesWriter
{
  char *model_path;
  guint n_made;
  GMutex lock;
  guint newest_run;
};

struct ChoicesWrite
{
  ChoicesWriter *writer;
  Choices *choices;
  guint serial;
};

ChoicesWriter *
choices_writer_new (const char *model_path)
{
  ChoicesWriter *writer = g_atomic_rc_box_new0 (ChoicesWriter);

  writer->model_path = g_strdup (model_path);
  g_mutex_init (&writer->lock);
  return writer;
}

static void
clear_writer (gpointer data)
{
  ChoicesWriter *writer = data;

  g_free (writer->model_path);
  g_mutex_clear (&writer->lock);
}

void
choices_writer_unref (ChoicesWriter *writer)
{
  g_atomic_rc_box_release_full (writer, clear_writer);
}

ChoicesWrite *
choices_write_new (ChoicesWriter *writer, const Choices *choices)
{
  ChoicesWrite *write = g_new (ChoicesWrite, 1);

  *write = (ChoicesWrite){ g_atomic_rc_box_acquire (writer), choices_copy (choices), ++writer->n_made };
  return write;
}

void
choices_write_free (ChoicesWrite *write)
{
  choices_writer_unref (write->writer);
  choices_free (write->choices);
  g_free (write);
}

bool
choices_write_run (const ChoicesWrite *write, GError **error)
{
  ChoicesWriter *writer = write->writer;
  bool saved = true;

  g_mutex_lock (&writer->lock);
  if (write->serial > writer->newest_run)
    {
      writer->newest_run = write->serial;
      saved = choices_save (write->choices, writer->model_path, error);
    }
  g_mutex_unlock (&writer->lock);
  return saved;
}

#include "core/kernel/previews.h"

#include "core/kernel/scene/layout.h"
#include "core/model/kernel-protocol.h"

#include <stdio.h>
#include <unistd.h>

/* Each preview holds all parts so far. Waiting ever longer keeps their cost a small share of the reading. */
#define FIRST_WAIT_MILLISECONDS 150
#define WAIT_GROWTH 1.6

struct Previews
{
  const Scene *scene;
  GMutex lock;
  gint64 wait, due;
  size_t written;
};

Previews *
previews_start (const Scene *scene)
{
  Previews *previews = g_new0 (Previews, 1);
  const char *setting = g_getenv ("TENON_PREVIEW_MILLISECONDS");
  guint64 milliseconds = FIRST_WAIT_MILLISECONDS;

  if (setting != NULL)
    g_ascii_string_to_unsigned (setting, 10, 0, G_MAXINT, &milliseconds, NULL);
  g_mutex_init (&previews->lock);
  previews->scene = scene;
  previews->wait = (gint64) milliseconds * G_TIME_SPAN_MILLISECOND;
  previews->due = g_get_monotonic_time () + previews->wait;
  return previews;
}

/* Laying out adds warnings, so it is given a scene of its own to add them to. */
static GBytes *
blob_so_far (const Scene *scene)
{
  g_autoptr (Scene) scratch = scene_new (scene->path, &scene->options, NULL);
  Component *own_root = scratch->root;

  scratch->root = scene->root;

  g_autoptr (Layout) layout = layout_new (scratch, NULL);
  g_array_set_size (scratch->warnings, 0);
  scratch->root = own_root;
  return layout != NULL ? layout_to_blob (layout, scratch) : NULL;
}

void
previews_note_body (Previews *previews)
{
  if (!g_mutex_trylock (&previews->lock))
    return;

  g_autoptr (GBytes) blob = g_get_monotonic_time () >= previews->due ? blob_so_far (previews->scene) : NULL;
  size_t size = blob != NULL ? g_bytes_get_size (blob) : 0;
  if (blob != NULL
      && pwrite (KERNEL_PREVIEW_FD, g_bytes_get_data (blob, NULL), size, (off_t) previews->written)
             == (ssize_t) size)
    {
      dprintf (KERNEL_MESSAGE_FD, "preview %zu %zu\n", previews->written, size);
      previews->written += size;
    }
  if (blob != NULL)
    {
      previews->wait = (gint64) ((double) previews->wait * WAIT_GROWTH);
      previews->due = g_get_monotonic_time () + previews->wait;
    }
  g_mutex_unlock (&previews->lock);
}

void
previews_stop (Previews *previews)
{
  g_mutex_clear (&previews->lock);
  g_free (previews);
}

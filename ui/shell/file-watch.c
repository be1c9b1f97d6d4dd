#include "ui/shell/file-watch.h"

#include "ui/document/job.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>

/* An exporter writes in bursts, and some delete the file first. */
#define QUIET_MILLISECONDS 500

/* It lives as long as its notice. */
typedef struct
{
  TenonNotice *notice;
  char *path;
  char *stamp; /* of the file as it was read; NULL until that is known */
  GFileMonitor *monitor;
  guint timer;
  Job *looking;
} Watch;

static Watch *
watch_of (gpointer notice)
{
  return g_object_get_data (notice, "watch");
}

static void
stop (Watch *watch)
{
  if (watch->monitor != NULL)
    g_file_monitor_cancel (watch->monitor);
  g_clear_object (&watch->monitor);
  g_clear_handle_id (&watch->timer, g_source_remove);
  job_stop (&watch->looking);
  g_clear_pointer (&watch->path, g_free);
  g_clear_pointer (&watch->stamp, g_free);
}

static void
watch_free (gpointer watch)
{
  stop (watch);
  g_free (watch);
}

/* Empty if the file is gone. The inode tells of one that was renamed into its place with the same time. */
static gpointer
take_stamp (gpointer path, const Progress *progress, GCancellable *cancellable, GError **error)
{
  GStatBuf status;

  if (g_stat (path, &status) != 0)
    return g_strdup ("");
  return g_strdup_printf ("%ju %jd %jd.%ld", (uintmax_t) status.st_ino, (intmax_t) status.st_size,
                          (intmax_t) status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

static void
on_stamp (gpointer owner, gpointer result, const GError *error)
{
  Watch *watch = owner;
  g_autofree char *stamp = result;
  g_autofree char *name = g_filename_display_basename (watch->path);
  g_autofree char *text = g_strdup_printf (_ ("“%s” has changed on disk."), name);

  if (watch->stamp == NULL)
    watch->stamp = g_steal_pointer (&stamp);
  else
    tenon_notice_show (watch->notice, *stamp == '\0' || g_str_equal (stamp, watch->stamp) ? NULL : text);
}

static gboolean
look (gpointer data)
{
  static const JobKind job = { take_stamp, on_stamp, g_free, g_free };
  Watch *watch = data;

  watch->timer = 0;
  job_start (&watch->looking, &job, g_strdup (watch->path), watch);
  return G_SOURCE_REMOVE;
}

static void
look_soon (TenonNotice *notice)
{
  Watch *watch = watch_of (notice);

  g_clear_handle_id (&watch->timer, g_source_remove);
  if (watch->path != NULL)
    watch->timer = g_timeout_add (QUIET_MILLISECONDS, look, watch);
}

/* A network drive tells of no changes, so the file is also looked at when the user comes back. */
static void
on_active (TenonNotice *notice, GParamSpec *spec, GtkWindow *window)
{
  if (gtk_window_is_active (window))
    look_soon (notice);
}

/* The user has declined this version, and is asked again only about a newer one. */
static void
on_closed (TenonNotice *notice)
{
  Watch *watch = watch_of (notice);

  g_clear_pointer (&watch->stamp, g_free);
  g_clear_handle_id (&watch->timer, g_source_remove);
  look (watch);
}

static void
on_model (TenonNotice *notice, GParamSpec *spec, TenonDocument *document)
{
  Watch *watch = watch_of (notice);
  const char *path = tenon_document_get_model (document)->path;
  g_autofree char *target = realpath (path, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (target != NULL ? target : path);

  stop (watch);
  tenon_notice_show (notice, NULL);
  watch->path = g_strdup (path);
  watch->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (watch->monitor != NULL)
    g_signal_connect_object (watch->monitor, "changed", G_CALLBACK (look_soon), notice, G_CONNECT_SWAPPED);
  look (watch);
}

void
file_watch_attach (TenonWindow *window)
{
  TenonNotice *notice = tenon_notice_new ("file-changed", _ ("Reload"), "win.reload");
  Watch *watch = g_new0 (Watch, 1);

  watch->notice = notice;
  g_object_set_data_full (G_OBJECT (notice), "watch", watch, watch_free);
  request_notice (GTK_WINDOW (window), notice);
  g_signal_connect (notice, "closed", G_CALLBACK (on_closed), NULL);
  g_signal_connect_object (window, "notify::is-active", G_CALLBACK (on_active), notice, G_CONNECT_SWAPPED);
  g_signal_connect_object (tenon_window_get_document (window), "notify::model", G_CALLBACK (on_model), notice,
                           G_CONNECT_SWAPPED);
}

#include "ui/shell/waiting-decisions.h"

#include "core/analysis/waiting.h"
#include "ui/document/job.h"
#include "ui/widgets/waiting-window.h"

#include <glib/gi18n.h>

/* It lives as long as its notice. */
typedef struct
{
  TenonNotice *notice;
  GSimpleAction *action;
  bool is_new_model; /* whose decisions have not been counted yet */
  Job *counting;
} Watch;

static Watch *
watch_of (gpointer notice)
{
  return g_object_get_data (notice, "watch");
}

static void
watch_free (gpointer data)
{
  Watch *watch = data;

  job_stop (&watch->counting);
  g_object_unref (watch->action);
  g_free (watch);
}

static bool
list_rows (gconstpointer recognition, GPtrArray *rows, GError **error)
{
  g_autoptr (GPtrArray) waiting = decisions_list_waiting (recognition, error);

  for (guint i = 0; waiting != NULL && i < waiting->len; i++)
    {
      const WaitingDecision *decision = waiting->pdata[i];

      waiting_rows_add (rows, decision->key, decision->description, missing_label (decision->missing));
    }
  return waiting != NULL;
}

static bool
discard (gconstpointer recognition, const char *key, GError **error)
{
  return decisions_discard (recognition, key, error);
}

static void
tell_document (TenonDocument *document)
{
  g_signal_emit_by_name (document, "decision-discarded");
}

static void
show_list (GSimpleAction *action, GVariant *parameter, TenonWindow *window)
{
  static const WaitingSource source = {
    N_ ("Waiting Decisions"),
    N_ ("These fit nothing in the model as it is now, and have no effect. They stay in its .tenon file, and "
        "apply again when their parts are back."),
    list_rows,
    discard,
    (GBoxedCopyFunc) recognition_ref,
    (GDestroyNotify) recognition_unref,
  };
  TenonDocument *document = tenon_window_get_document (window);
  GtkWindow *list =
      tenon_waiting_window_new (GTK_WINDOW (window), &source, tenon_document_get_recognition (document));

  g_signal_connect_object (list, "discarded", G_CALLBACK (tell_document), document, G_CONNECT_SWAPPED);
  gtk_window_present (list);
}

/* The panels tell of a file that cannot be read. */
static gpointer
list_in_thread (gpointer recognition, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return decisions_list_waiting (recognition, error);
}

/* Once it is closed, the notice stays so: another tolerance should not push the view about. */
static void
on_counted (gpointer owner, gpointer result, const GError *error)
{
  Watch *watch = owner;
  g_autoptr (GPtrArray) waiting = result;
  guint count = waiting != NULL ? waiting->len : 0;
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u of your decisions fits nothing in this model, and waits.",
                                 "%u of your decisions fit nothing in this model, and wait.", count),
                       count);

  if (watch->is_new_model || gtk_widget_get_visible (GTK_WIDGET (watch->notice)))
    tenon_notice_show (watch->notice, count > 0 ? text : NULL);
  watch->is_new_model = false;
}

static void
count_again (TenonDocument *document, TenonNotice *notice)
{
  static const JobKind kind = { list_in_thread, on_counted, (GDestroyNotify) recognition_unref,
                                (GDestroyNotify) g_ptr_array_unref };
  const Recognition *recognition = tenon_document_get_recognition (document);
  Watch *watch = watch_of (notice);

  g_simple_action_set_enabled (watch->action, recognition != NULL);
  job_stop (&watch->counting);
  if (recognition != NULL && (watch->is_new_model || gtk_widget_get_visible (GTK_WIDGET (notice))))
    job_load (&watch->counting, &kind, recognition_ref (recognition), watch);
}

static void
on_recognition (TenonDocument *document, GParamSpec *spec, TenonNotice *notice)
{
  count_again (document, notice);
}

static void
on_model (TenonDocument *document, GParamSpec *spec, TenonNotice *notice)
{
  watch_of (notice)->is_new_model = true;
  tenon_notice_show (notice, NULL);
  count_again (document, notice);
}

void
waiting_decisions_attach (TenonWindow *window)
{
  TenonDocument *document = tenon_window_get_document (window);
  Watch *watch = g_new0 (Watch, 1);

  watch->notice = tenon_notice_new ("decisions-wait", _ ("Show"), "win.waiting");
  watch->action = g_simple_action_new ("waiting", NULL);
  g_object_set_data_full (G_OBJECT (watch->notice), "watch", watch, watch_free);
  request_notice (GTK_WINDOW (window), watch->notice);
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (watch->action));
  g_signal_connect_object (watch->action, "activate", G_CALLBACK (show_list), window, 0);
  g_signal_connect_object (document, "notify::model", G_CALLBACK (on_model), watch->notice, 0);
  g_signal_connect_object (document, "notify::recognition", G_CALLBACK (on_recognition), watch->notice, 0);
  g_signal_connect_object (document, "choices-saved", G_CALLBACK (count_again), watch->notice, 0);
  g_signal_connect_object (document, "decision-discarded", G_CALLBACK (count_again), watch->notice, 0);
  count_again (document, watch->notice);
}

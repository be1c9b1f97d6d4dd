#include "ui/widgets/waiting-window.h"

#include "ui/document/error-dialog.h"
#include "ui/document/job.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

/* Each is a widget. The rest come up as these are discarded. */
#define MOST_ROWS 200

struct _TenonWaitingWindow
{
  AdwWindow parent_instance;

  GtkStack *pages;
  GtkLabel *explanation, *rest;
  GtkListBox *list;
  AdwStatusPage *message;

  const WaitingSource *source;
  gpointer subject;
  Job *loading, *discarding;
};

G_DEFINE_FINAL_TYPE (TenonWaitingWindow, tenon_waiting_window, ADW_TYPE_WINDOW)

typedef struct
{
  char *key, *title, *detail;
} WaitingRow;

typedef struct
{
  const WaitingSource *source;
  gpointer subject;
  char *key; /* of the one to discard, or NULL */
} Request;

static void
row_free (gpointer data)
{
  WaitingRow *row = data;

  g_free (row->key);
  g_free (row->title);
  g_free (row->detail);
  g_free (row);
}

void
waiting_rows_add (GPtrArray *rows, const char *key, const char *title, const char *detail)
{
  WaitingRow row = { g_strdup (key), g_utf8_make_valid (title, -1), g_utf8_make_valid (detail, -1) };

  g_ptr_array_add (rows, g_memdup2 (&row, sizeof row));
}

static Request *
request_new (TenonWaitingWindow *self, const char *key)
{
  Request request = { self->source, self->source->copy_subject (self->subject), g_strdup (key) };

  return g_memdup2 (&request, sizeof request);
}

static void
request_free (gpointer data)
{
  Request *request = data;

  request->source->free_subject (request->subject);
  g_free (request->key);
  g_free (request);
}

static void start_loading (TenonWaitingWindow *self);

static gpointer
discard_in_thread (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Request *request = input;

  request->source->discard (request->subject, request->key, error);
  return NULL;
}

static void
on_discarded (gpointer self, gpointer result, const GError *error)
{
  if (error != NULL)
    error_dialog_show (self, _ ("It Could Not Be Discarded"), error->message);
  g_signal_emit_by_name (self, "discarded");
  start_loading (self);
}

static void
discard (TenonWaitingWindow *self, const char *response, GObject *dialog)
{
  static const JobKind kind = { discard_in_thread, on_discarded, request_free };

  job_save (&self->discarding, &kind, request_new (self, g_object_get_data (dialog, "key")), self);
}

static void
ask_to_discard (TenonWaitingWindow *self, GObject *button)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (self), _ ("Discard This for Good?"), g_object_get_data (button, "title")));

  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "discard", _ ("_Discard"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  g_object_set_data_full (G_OBJECT (dialog), "key", g_strdup (g_object_get_data (button, "key")), g_free);
  g_signal_connect_object (dialog, "response::discard", G_CALLBACK (discard), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
add_row (TenonWaitingWindow *self, const WaitingRow *row)
{
  g_autofree char *title = g_markup_escape_text (row->title, -1),
                  *detail = g_markup_escape_text (row->detail, -1);
  g_autofree char *label = g_strdup_printf (_ ("Discard “%s”"), row->title);
  AdwActionRow *widget =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", detail, "title-selectable", TRUE, NULL);
  GObject *button =
      g_object_new (GTK_TYPE_BUTTON, "name", "discard", "icon-name", "user-trash-symbolic", "tooltip-text",
                    _ ("Discard"), "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  widget_set_label (button, label);
  g_object_set_data_full (button, "key", g_strdup (row->key), g_free);
  g_object_set_data_full (button, "title", g_strdup (row->title), g_free);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (ask_to_discard), self);
  adw_action_row_add_suffix (widget, GTK_WIDGET (button));
  gtk_list_box_append (self->list, GTK_WIDGET (widget));
}

static void
show_message (TenonWaitingWindow *self, const char *icon, const char *title, const char *text)
{
  status_page_fill (self->message, icon, title, text);
  gtk_stack_set_visible_child_name (self->pages, "message");
}

static void
show_rows (TenonWaitingWindow *self, const GPtrArray *rows)
{
  guint n_shown = MIN (rows->len, MOST_ROWS), n_more = rows->len - n_shown;
  g_autofree char *rest = g_strdup_printf (ngettext ("%u more. “tenon-cli waiting” lists them all.",
                                                     "%u more. “tenon-cli waiting” lists them all.", n_more),
                                           n_more);

  for (guint i = 0; i < n_shown; i++)
    add_row (self, rows->pdata[i]);
  label_show (self->rest, n_more > 0 ? rest : NULL);
  gtk_stack_set_visible_child_name (self->pages, "list");
}

static gpointer
list_in_thread (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Request *request = input;
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (row_free);

  return request->source->list (request->subject, rows, error) ? g_steal_pointer (&rows) : NULL;
}

static void
on_listed (gpointer owner, gpointer result, const GError *error)
{
  TenonWaitingWindow *self = owner;
  g_autoptr (GPtrArray) rows = result;

  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL;)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  if (rows == NULL)
    show_message (self, "dialog-warning-symbolic", _ ("The List Cannot Be Read"), error->message);
  else if (rows->len == 0)
    show_message (self, "object-select-symbolic", _ ("Nothing Is Waiting"), "");
  else
    show_rows (self, rows);
}

static void
start_loading (TenonWaitingWindow *self)
{
  static const JobKind kind = { list_in_thread, on_listed, request_free, (GDestroyNotify) g_ptr_array_unref };

  job_load (&self->loading, &kind, request_new (self, NULL), self);
}

static void
dispose (GObject *object)
{
  TenonWaitingWindow *self = TENON_WAITING_WINDOW (object);

  job_stop (&self->loading);
  job_stop (&self->discarding);
  G_OBJECT_CLASS (tenon_waiting_window_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  TenonWaitingWindow *self = TENON_WAITING_WINDOW (object);

  self->source->free_subject (self->subject);
  G_OBJECT_CLASS (tenon_waiting_window_parent_class)->finalize (object);
}

static void
tenon_waiting_window_class_init (TenonWaitingWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  G_OBJECT_CLASS (klass)->finalize = finalize;
  g_signal_new ("discarded", TENON_TYPE_WAITING_WINDOW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/waiting-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonWaitingWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonWaitingWindow, explanation);
  gtk_widget_class_bind_template_child (widget_class, TenonWaitingWindow, rest);
  gtk_widget_class_bind_template_child (widget_class, TenonWaitingWindow, list);
  gtk_widget_class_bind_template_child (widget_class, TenonWaitingWindow, message);
}

static void
tenon_waiting_window_init (TenonWaitingWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
tenon_waiting_window_new (GtkWindow *parent, const WaitingSource *source, gconstpointer subject)
{
  TenonWaitingWindow *self =
      g_object_new (TENON_TYPE_WAITING_WINDOW, "transient-for", parent, "title", _ (source->title), NULL);

  self->source = source;
  self->subject = source->copy_subject ((gpointer) subject);
  gtk_label_set_text (self->explanation, _ (source->explanation));
  widget_set_label (self->list, _ (source->title));
  start_loading (self);
  return GTK_WINDOW (self);
}

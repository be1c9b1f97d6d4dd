/* What the window does to the catalogue: indexing, merging, notes, and changing to another. */
#include "core/catalog/index.h"
#include "core/library/library.h"
#include "ui/catalog/catalog-private.h"
#include "ui/document/error-dialog.h"
#include "ui/document/settings.h"
#include "ui/render/thumbnails.h"
#include "ui/widgets/requests.h"

#include <glib/gi18n.h>

#define PROGRESS_MILLISECONDS 150

/* A dialog of more would not fit on a screen. tenon-cli index lists them all. */
#define MOST_WARNINGS 10

typedef struct
{
  char *summary, *warnings;
} Outcome;

typedef struct
{
  char *path, *part, *text;
} Note;

static void
outcome_free (gpointer data)
{
  Outcome *outcome = data;

  g_free (outcome->summary);
  g_free (outcome->warnings);
  g_free (outcome);
}

static void
show_dialog (TenonCatalogWindow *self, const char *heading, const char *message)
{
  bool is_shown = gtk_widget_get_visible (GTK_WIDGET (self));

  error_dialog_show (is_shown ? GTK_WINDOW (self) : GTK_WINDOW (self->parent), heading, message);
}

static Catalog *
open_own (CatalogMode mode, GError **error)
{
  g_autofree char *path = catalog_default_path ();

  return catalog_open (path, mode, error);
}

static Outcome *
sum_up (const IndexReport *report)
{
  Outcome *outcome = g_new0 (Outcome, 1);
  GString *warnings = g_string_new (NULL);
  guint count = report->warnings->len;

  for (guint i = 0; i < MIN (count, MOST_WARNINGS); i++)
    g_string_append_printf (warnings, "%s%s", i > 0 ? "\n\n" : "", (const char *) report->warnings->pdata[i]);
  if (count > MOST_WARNINGS)
    g_string_append_printf (warnings,
                            ngettext ("\n\nAnd %u more.", "\n\nAnd %u more.", count - MOST_WARNINGS),
                            count - MOST_WARNINGS);
  outcome->warnings = g_string_free (warnings, count == 0);
  outcome->summary = g_strdup_printf (_ ("Files: %u added, %u unchanged, %u failed, %u forgotten"),
                                      report->added, report->unchanged, report->failed, report->forgotten);
  return outcome;
}

static gpointer
index_in_thread (gpointer folder, const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (Catalog) catalog = open_own (CATALOG_CREATE, error);
  g_auto (GStrv) roots = catalog != NULL ? catalog_list_roots (catalog, error) : NULL;

  if (roots == NULL)
    return NULL;

  const char *const one[] = { folder, NULL };
  g_autoptr (Library) library = library_load ();
  g_autoptr (GPtrArray) definitions = library_definitions (library);
  g_autoptr (Offscreen) offscreen = offscreen_new (NULL);
  /* Each file gets the tolerance that the window would open it with. */
  double tolerance = g_settings_get_double (settings_get (), "tolerance");
  /* One file at a time leaves the machine to its user, and each file's steps already use every core. */
  const IndexOptions options = { { .usual_tolerance = &tolerance, .definitions = definitions },
                                 .jobs = 1,
                                 .paint = offscreen != NULL ? thumbnails_paint : NULL,
                                 .paint_data = offscreen };
  g_autoptr (IndexReport) report = catalog_index (catalog, folder != NULL ? one : (const char *const *) roots,
                                                  &options, progress, cancellable, error);
  return report != NULL ? sum_up (report) : NULL;
}

static gpointer
merge_in_thread (gpointer other, const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (Catalog) catalog = open_own (CATALOG_CREATE, error);
  guint count = 0;

  progress_report (progress, _ ("Merging"), -1);
  if (catalog == NULL || !catalog_merge (catalog, other, &count, error))
    return NULL;

  Outcome *outcome = g_new0 (Outcome, 1);
  outcome->summary = g_strdup_printf (ngettext ("%u file was merged", "%u files were merged", count), count);
  return outcome;
}

static gpointer
use_in_thread (gpointer path, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return catalog_set_default_path (path, error) ? g_new0 (Outcome, 1) : NULL;
}

static gboolean
show_progress (gpointer data)
{
  TenonCatalogWindow *self = data;
  double fraction = -1;
  const char *stage = job_progress (self->change_job, &fraction);

  gtk_label_set_text (self->stage, stage != NULL ? stage : "");
  if (fraction < 0)
    gtk_progress_bar_pulse (self->progress);
  else
    gtk_progress_bar_set_fraction (self->progress, fraction);
  return G_SOURCE_CONTINUE;
}

void
catalog_changes_show (TenonCatalogWindow *self)
{
  static const char *const starters[] = { "catalog.add", "catalog.update", "catalog.merge", "catalog.choose",
                                          "catalog.use-own" };
  bool busy = self->change_job != NULL;

  for (guint i = 0; i < G_N_ELEMENTS (starters); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), starters[i], !busy);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "catalog.cancel", busy);
  gtk_widget_set_visible (self->work_bar, busy);
  gtk_widget_set_visible (self->warnings_button, self->warnings != NULL);
  gtk_progress_bar_set_fraction (self->progress, 0);
  g_clear_handle_id (&self->timer, g_source_remove);
  if (busy)
    self->timer = g_timeout_add (PROGRESS_MILLISECONDS, show_progress, self);
}

static void
on_changed (gpointer owner, gpointer result, const GError *error)
{
  TenonCatalogWindow *self = owner;
  Outcome *outcome = result;

  if (outcome == NULL)
    show_dialog (self, _ ("The Catalogue Could Not Be Changed"), error->message);
  else if (outcome->summary != NULL && gtk_widget_get_visible (GTK_WIDGET (self)))
    adw_toast_overlay_add_toast (self->toasts, adw_toast_new (outcome->summary));
  else if (outcome->summary != NULL)
    request_toast (self->parent, outcome->summary);
  self->warnings = outcome != NULL ? g_steal_pointer (&outcome->warnings) : NULL;
  g_clear_pointer (&outcome, outcome_free);
  catalog_changes_show (self);
  catalog_window_search (self);
}

static void
start (TenonCatalogWindow *self, const JobKind *kind, const char *path)
{
  if (self->change_job != NULL)
    return;
  g_clear_pointer (&self->warnings, g_free);
  job_start (&self->change_job, kind, g_strdup (path), self);
  catalog_changes_show (self);
  catalog_window_search (self);
}

void
tenon_catalog_window_index (TenonCatalogWindow *self, const char *folder)
{
  static const JobKind kind = { index_in_thread, on_changed, g_free, outcome_free };

  start (self, &kind, folder);
}

void
tenon_catalog_window_merge (TenonCatalogWindow *self, const char *other_catalog)
{
  static const JobKind kind = { merge_in_thread, on_changed, g_free, outcome_free };

  start (self, &kind, other_catalog);
}

void
tenon_catalog_window_use (TenonCatalogWindow *self, const char *catalog)
{
  static const JobKind kind = { use_in_thread, on_changed, g_free, outcome_free };

  start (self, &kind, catalog);
}

static const struct
{
  const char *action;
  void (*run) (TenonCatalogWindow *self, const char *path);
  const char *title; /* of the dialog that asks for the path; NULL if there is none to ask for */
  GtkFileChooserAction kind;
} changes[] = {
  { "catalog.add", tenon_catalog_window_index, N_ ("Add a Folder to the Catalogue"),
    GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER },
  { "catalog.merge", tenon_catalog_window_merge, N_ ("Merge Another Catalogue into This One") },
  { "catalog.choose", tenon_catalog_window_use, N_ ("Use Another Catalogue") },
  { "catalog.update", tenon_catalog_window_index },
  { "catalog.use-own", tenon_catalog_window_use },
};

static void
on_chosen (GtkFileChooser *chooser, int response, TenonCatalogWindow *self)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  guint change = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (chooser), "change"));

  if (file != NULL && g_file_peek_path (file) == NULL)
    show_dialog (self, _ ("The Catalogue Could Not Be Changed"),
                 _ ("That place is not mounted on this computer."));
  else if (file != NULL)
    changes[change].run (self, g_file_peek_path (file));
  g_clear_object (&self->chooser);
}

static void
begin_change (GtkWidget *widget, const char *action, GVariant *parameter)
{
  TenonCatalogWindow *self = TENON_CATALOG_WINDOW (widget);
  guint change = 0;

  while (!g_str_equal (changes[change].action, action))
    change++;
  if (changes[change].title == NULL)
    {
      changes[change].run (self, NULL);
      return;
    }
  g_clear_object (&self->chooser);
  self->chooser = gtk_file_chooser_native_new (_ (changes[change].title), GTK_WINDOW (self),
                                               changes[change].kind, NULL, NULL);
  g_object_set_data (G_OBJECT (self->chooser), "change", GUINT_TO_POINTER (change));
  g_signal_connect (self->chooser, "response", G_CALLBACK (on_chosen), self);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (self->chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (self->chooser));
}

static void
cancel (GtkWidget *widget, const char *action, GVariant *parameter)
{
  TenonCatalogWindow *self = TENON_CATALOG_WINDOW (widget);

  job_stop (&self->change_job);
  adw_toast_overlay_add_toast (self->toasts, adw_toast_new (_ ("Stopped. What was read so far is kept.")));
  catalog_changes_show (self);
  catalog_window_search (self);
}

static void
show_warnings (GtkWidget *self, const char *action, GVariant *parameter)
{
  show_dialog (TENON_CATALOG_WINDOW (self), _ ("Files with Problems"), TENON_CATALOG_WINDOW (self)->warnings);
}

void
catalog_changes_install (GtkWidgetClass *widget_class)
{
  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    gtk_widget_class_install_action (widget_class, changes[i].action, NULL, begin_change);
  gtk_widget_class_install_action (widget_class, "catalog.cancel", NULL, cancel);
  gtk_widget_class_install_action (widget_class, "catalog.warnings", NULL, show_warnings);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_o, GDK_CONTROL_MASK, "catalog.add", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_r, GDK_CONTROL_MASK, "catalog.update", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_period, GDK_CONTROL_MASK, "catalog.cancel",
                                       NULL);
}

static void
note_free (gpointer data)
{
  Note *note = data;

  g_free (note->path);
  g_free (note->part);
  g_free (note->text);
  g_free (note);
}

/* The error repeats the text, so that it is not lost. */
static gpointer
save_in_thread (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Note *note = input;
  g_autoptr (GError) cause = NULL;
  g_autoptr (Catalog) catalog = open_own (CATALOG_EXISTING, &cause);

  if (catalog == NULL || !catalog_set_note (catalog, note->path, note->part, note->text, &cause))
    g_set_error (error, cause->domain, cause->code, _ ("%s\n\nThe note was: %s"), cause->message, note->text);
  return NULL;
}

static void
on_saved (gpointer self, gpointer result, const GError *error)
{
  if (error != NULL)
    show_dialog (self, _ ("The Note Could Not Be Saved"), error->message);
  catalog_window_search (self);
}

static void
save_note (TenonCatalogWindow *self, const char *response, AdwMessageDialog *dialog)
{
  static const JobKind kind = { save_in_thread, on_saved, note_free };
  Note *note = g_object_steal_data (G_OBJECT (dialog), "note");

  note->text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog))));
  job_save (&self->save_job, &kind, note, self);
}

void
catalog_changes_ask_for_note (TenonCatalogWindow *self, const CatalogHit *hit)
{
  g_autofree char *heading = g_strdup_printf (_ ("Note on %s"), hit->part.name);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), heading, NULL));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", "note-text", "text", hit->note,
                                   "activates-default", TRUE, "width-chars", 40, NULL);
  Note note = { g_strdup (hit->path), g_strdup (hit->part.id) };

  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading, -1);
  adw_message_dialog_set_extra_child (dialog, entry);
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_object_set_data_full (G_OBJECT (dialog), "note", g_memdup2 (&note, sizeof note), note_free);
  g_signal_connect_object (dialog, "response::save", G_CALLBACK (save_note), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (entry);
}

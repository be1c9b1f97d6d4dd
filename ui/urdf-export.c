#include "ui/urdf-export.h"

#include "core/report/urdf.h"
#include "ui/job.h"

#include <glib/gi18n.h>

#define MOST_WARNINGS_SHOWN 8

/* A choice's id is its density in kg/m³. */
static const struct
{
  const char *density, *label;
} materials[] = {
  { G_STRINGIFY (DEFAULT_DENSITY), N_ ("Steel, 7850 kg/m³") },
  { "2700", N_ ("Aluminium, 2700 kg/m³") },
  { "1240", N_ ("PLA, 1240 kg/m³") },
  { "1050", N_ ("ABS, 1050 kg/m³") },
};

/* Kept on the window. */
typedef struct
{
  TenonWindow *window;
  GtkFileChooserNative *chooser;
  Job *job;
} Exporter;

typedef struct
{
  Contacts *contacts;
  char *path;
  double density;
} Order;

static void
free_order (gpointer data)
{
  Order *order = data;

  contacts_unref (order->contacts);
  g_free (order->path);
  g_free (order);
}

static gpointer
write_robot (gpointer data, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Order *order = data;
  g_autoptr (Choices) choices = choices_load (order->contacts->model->path, error);

  return choices == NULL
             ? NULL
             : urdf_export (order->contacts, choices, order->path,
                            &(UrdfOptions){ .density = order->density }, progress, cancellable, error);
}

static void
follow_state (TenonWindow *window)
{
  const Exporter *exporter = g_object_get_data (G_OBJECT (window), "urdf-exporter");
  TenonDocument *document = tenon_window_get_document (window);

  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "export-urdf")),
      exporter->job == NULL && document != NULL && tenon_document_get_contacts (document) != NULL);
}

static void
tell_result (gpointer owner, gpointer result, const GError *error)
{
  TenonWindow *window = owner;
  g_autoptr (UrdfSummary) summary = result;

  follow_state (window);
  if (summary == NULL)
    {
      tenon_window_show_error (window, _ ("The Robot Was Not Exported"), error->message);
      return;
    }

  g_autofree char *name = g_filename_display_basename (g_ptr_array_index (summary->files, 0));
  g_autofree char *done = g_strdup_printf (
      ngettext ("Exported %s with %u joint", "Exported %s with %u joints", summary->n_joints), name,
      summary->n_joints);
  g_autoptr (GString) notes = g_string_new (NULL);
  guint count = summary->warnings->len;

  for (guint i = 0; i < MIN (count, MOST_WARNINGS_SHOWN); i++)
    g_string_append_printf (notes, "%s%s", i > 0 ? "\n\n" : "", (const char *) summary->warnings->pdata[i]);
  if (count > MOST_WARNINGS_SHOWN)
    g_string_append_printf (notes,
                            ngettext ("\n\nAnd %u more, which tenon-cli urdf lists",
                                      "\n\nAnd %u more, which tenon-cli urdf lists",
                                      count - MOST_WARNINGS_SHOWN),
                            count - MOST_WARNINGS_SHOWN);
  if (count == 0)
    tenon_window_toast (window, done);
  else
    tenon_window_show_error (window, done, notes->str);
}

void
urdf_export_start (TenonWindow *window, const char *path, double density)
{
  static const JobKind kind = { write_robot, tell_result, free_order, (GDestroyNotify) urdf_summary_free };
  Exporter *exporter = g_object_get_data (G_OBJECT (window), "urdf-exporter");
  const Contacts *contacts = tenon_document_get_contacts (tenon_window_get_document (window));

  if (contacts == NULL)
    {
      tenon_window_show_error (window, _ ("The Robot Was Not Exported"),
                               _ ("The contacts are not known yet."));
      return;
    }

  Order order = { contacts_ref (contacts), g_strdup (path), density };
  job_start (&exporter->job, &kind, g_memdup2 (&order, sizeof order), window);
  adw_toast_set_timeout (tenon_window_toast (window, _ ("Exporting…")), 1);
  follow_state (window);
}

static void
on_response (Exporter *exporter, int response)
{
  g_autoptr (GtkFileChooserNative) native = g_steal_pointer (&exporter->chooser);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (native);
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  const char *density = gtk_file_chooser_get_choice (chooser, "material");

  if (file != NULL && g_file_peek_path (file) == NULL)
    tenon_window_show_error (exporter->window, _ ("The Robot Was Not Exported"),
                             _ ("Choose a folder on this computer."));
  else if (file != NULL)
    urdf_export_start (exporter->window, g_file_peek_path (file),
                       density != NULL ? g_ascii_strtod (density, NULL) : DEFAULT_DENSITY);
}

static void
add_materials (GtkFileChooser *chooser)
{
  const char *ids[G_N_ELEMENTS (materials) + 1] = { NULL }, *labels[G_N_ELEMENTS (materials) + 1] = { NULL };

  for (guint i = 0; i < G_N_ELEMENTS (materials); i++)
    {
      ids[i] = materials[i].density;
      labels[i] = _ (materials[i].label);
    }
  gtk_file_chooser_add_choice (chooser, "material", _ ("Material"), ids, labels);
  gtk_file_chooser_set_choice (chooser, "material", ids[0]);
}

static void
ask_for_file (Exporter *exporter)
{
  const Model *model = tenon_document_get_model (tenon_window_get_document (exporter->window));
  g_autoptr (GFile) file = g_file_new_for_path (model->path);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GtkFileFilter) robots = gtk_file_filter_new ();
  g_autofree char *stem = g_filename_display_basename (model->path);
  const char *dot = strrchr (stem, '.');
  g_autofree char *name =
      g_strdup_printf ("%.*s.urdf", (int) (dot != NULL ? (gsize) (dot - stem) : strlen (stem)), stem);

  if (exporter->chooser != NULL)
    return;
  exporter->chooser = gtk_file_chooser_native_new (_ ("Export URDF"), GTK_WINDOW (exporter->window),
                                                   GTK_FILE_CHOOSER_ACTION_SAVE, _ ("_Export"), NULL);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (exporter->chooser), folder, NULL);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (exporter->chooser), name);
  gtk_file_filter_set_name (robots, _ ("URDF files"));
  gtk_file_filter_add_suffix (robots, "urdf");
  gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (exporter->chooser), robots);
  add_materials (GTK_FILE_CHOOSER (exporter->chooser));
  g_signal_connect_swapped (exporter->chooser, "response", G_CALLBACK (on_response), exporter);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (exporter->chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (exporter->chooser));
}

static void
stop (Exporter *exporter)
{
  job_stop (&exporter->job);
  g_clear_object (&exporter->chooser);
}

void
urdf_export_add_action (TenonWindow *window)
{
  Exporter *exporter = g_new0 (Exporter, 1);
  g_autoptr (GSimpleAction) action = g_simple_action_new ("export-urdf", NULL);

  exporter->window = window;
  g_object_set_data_full (G_OBJECT (window), "urdf-exporter", exporter, g_free);
  g_signal_connect_swapped (action, "activate", G_CALLBACK (ask_for_file), exporter);
  g_signal_connect_swapped (window, "unrealize", G_CALLBACK (stop), exporter);
  g_signal_connect_object (tenon_window_get_document (window), "notify::contacts", G_CALLBACK (follow_state),
                           window, G_CONNECT_SWAPPED);
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (action));
  follow_state (window);
}

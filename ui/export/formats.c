#include "ui/export/formats.h"

#include "core/query/gather.h"
#include "core/report/csv.h"
#include "core/report/instances.h"
#include "core/report/tables.h"
#include "core/report/urdf.h"
#include "ui/report/report.h"

#include <glib/gi18n.h>

static bool
write_report (ExportOrder *order, const Progress *progress, GCancellable *cancellable, GError **error)
{
  char *warning = NULL;

  if (!haystack_complete (&order->haystack, FINDING_INTERLOCK, progress, cancellable, error)
      || !haystack_complete (&order->haystack, FINDING_JOINT, progress, cancellable, error))
    return false;

  g_autofree char *page = report_format (&order->haystack, order->library, &warning, progress, cancellable);
  if (warning != NULL)
    g_ptr_array_add (order->warnings, warning);
  return !g_cancellable_set_error_if_cancelled (cancellable, error)
         && output_save_text (order->output, page, error);
}

static bool
write_csv (ExportOrder *order, const Progress *progress, GCancellable *cancellable, GError **error)
{
  FindingKind kind = table_kind_find (order->options[0])->kind;

  if (!haystack_complete (&order->haystack, kind, progress, cancellable, error))
    return false;

  g_autoptr (Findings) findings = findings_of_everything (&order->haystack);
  g_autofree char *text =
      csv_format (findings, kind, g_str_equal (order->options[1], "comma") ? CSV_COMMA : CSV_POINT);
  return output_save_text (order->output, text, error);
}

static bool
write_instances (ExportOrder *order, const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (Findings) findings = findings_of_everything (&order->haystack);
  g_autofree char *text = instances_format (findings);

  return output_save_text (order->output, text, error);
}

static bool
write_picture (ExportOrder *order, const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) png = picture_to_png (order->picture, error);

  return png != NULL && output_save_bytes (order->output, png, error);
}

static bool
write_robot (ExportOrder *order, const Progress *progress, GCancellable *cancellable, GError **error)
{
  g_autoptr (Choices) choices = choices_load (order->haystack.model->path, error);
  UrdfOptions options = { .density = g_ascii_strtod (order->options[0], NULL) };
  g_autoptr (UrdfSummary) summary = choices == NULL
                                        ? NULL
                                        : urdf_export (order->haystack.contacts, choices, order->output,
                                                       &options, progress, cancellable, error);

  for (guint i = 0; summary != NULL && i < summary->warnings->len; i++)
    g_ptr_array_add (order->warnings, g_strdup (summary->warnings->pdata[i]));
  return summary != NULL;
}

static const ExportFormat formats[] = {
  { "report", "html", FILE_PAGE, N_ ("Export a Report"), N_ ("Web pages"), write_report },
  { "csv",
    "csv",
    FILE_TABLE,
    N_ ("Export a Table"),
    N_ ("CSV files"),
    write_csv,
    { { "table",
        N_ ("Table"),
        { { "features", N_ ("Features") },
          { "interlocks", N_ ("Interlocks") },
          { "joints", N_ ("Joints") },
          { "contacts", N_ ("Contacts") },
          { "parts", N_ ("Parts") } } },
      { "decimals",
        N_ ("Numbers"),
        { { "point", N_ ("With a point: 1.5") }, { "comma", N_ ("With a comma: 1,5") } } } } },
  { "instances", "nrep", FILE_INSTANCES, N_ ("Export the Feature Instances"), N_ ("N-Rep files"),
    write_instances },
  { "picture",
    "png",
    FILE_PICTURE,
    N_ ("Export a Picture of the View"),
    N_ ("PNG pictures"),
    write_picture,
    { { "scale", N_ ("Size"), { { "2", N_ ("Twice the view") }, { "1", N_ ("As the view") } } } },
    true },
  /* An option's id is its density in kg/m³. */
  { "urdf",
    "urdf",
    FILE_ROBOT,
    N_ ("Export URDF"),
    N_ ("URDF files"),
    write_robot,
    { { "material",
        N_ ("Material"),
        { { G_STRINGIFY (DEFAULT_DENSITY), N_ ("Steel, 7850 kg/m³") },
          { "2700", N_ ("Aluminium, 2700 kg/m³") },
          { "1240", N_ ("PLA, 1240 kg/m³") },
          { "1050", N_ ("ABS, 1050 kg/m³") } } } } },
};

const ExportFormat *
export_format_find (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_str_equal (formats[i].name, name))
      return &formats[i];
  return NULL;
}

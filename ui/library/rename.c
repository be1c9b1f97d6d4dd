/* Asking for a definition's new name. */
#include "ui/library/change.h"
#include "ui/library/page-private.h"
#include "ui/widgets/requests.h"

#include <glib/gi18n.h>

typedef struct
{
  TenonLibraryPage *page;
  char *name;
  GtkEditable *entry;
  GtkLabel *fault;
  AdwMessageDialog *dialog;
} Question;

static bool
write_name (gpointer data, GError **error)
{
  GStrv names = data;

  return library_rename (names[0], names[1], error);
}

static void
on_renamed (TenonLibraryPage *page, gpointer data)
{
  page_reveal (page, ((GStrv) data)[1]);
}

static char *
typed_name (const Question *question)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (question->entry)));
}

/* "pin_in_hole" and "Pin in hole" would be two cards that read the same. */
static bool
is_taken (const Question *question, const char *name)
{
  g_autoptr (Definition) named = definition_new (name);
  g_autofree char *title = definition_title (named);

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (question->page->items)); i++)
    {
      g_autoptr (TenonLibraryItem) item = g_list_model_get_item (G_LIST_MODEL (question->page->items), i);
      if (g_str_equal (item->title, title) && !g_str_equal (item->entry->definition->name, question->name))
        return true;
    }
  return false;
}

static void
on_typed (Question *question)
{
  g_autofree char *name = typed_name (question);
  bool taken = is_taken (question, name);

  gtk_label_set_text (question->fault, taken ? _ ("The library has this name already.") : "");
  adw_message_dialog_set_response_enabled (question->dialog, "rename", !taken && name[0] != '\0');
}

static void
on_accepted (Question *question)
{
  static const ChangeKind kind = { N_ ("The Definition Could Not Be Renamed"), write_name, on_renamed,
                                   (GDestroyNotify) g_strfreev };
  g_autofree char *name = typed_name (question);

  change_start (question->page, &kind, g_strdupv ((char *[]){ question->name, name, NULL }));
}

static void
question_free (gpointer data)
{
  g_free (((Question *) data)->name);
  g_free (data);
}

void
page_rename (TenonLibraryPage *self, const GPtrArray *items)
{
  const char *name = TENON_LIBRARY_ITEM (items->pdata[0])->entry->definition->name;
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/io/github/tenon/Tenon/ui/library-rename.ui");
  Question *question = g_new (Question, 1);

  *question = (Question){ self, g_strdup (name), GTK_EDITABLE (gtk_builder_get_object (builder, "entry")),
                          GTK_LABEL (gtk_builder_get_object (builder, "fault")),
                          ADW_MESSAGE_DIALOG (gtk_builder_get_object (builder, "dialog")) };
  g_object_set_data_full (G_OBJECT (question->dialog), "question", question, question_free);
  gtk_editable_set_text (question->entry, name);
  g_signal_connect_swapped (question->entry, "changed", G_CALLBACK (on_typed), question);
  g_signal_connect_swapped (question->dialog, "response::rename", G_CALLBACK (on_accepted), question);
  gtk_window_set_transient_for (GTK_WINDOW (question->dialog), window_of (self));
  gtk_window_present (GTK_WINDOW (question->dialog));
  gtk_widget_grab_focus (GTK_WIDGET (question->entry));
}

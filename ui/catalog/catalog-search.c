/* From the window's controls to a search, and from its answer to cards or to a message. */
#include "core/base/error.h"
#include "core/catalog/waiting-notes.h"
#include "ui/catalog/catalog-private.h"
#include "ui/catalog/hit-card.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

/* More than anyone scrolls through: past that, a narrower search is the way. */
#define MOST_HITS 300
#define MOST_SIMILAR 60

typedef struct
{
  char *text, *code, *feature;
  bool assemblies, ignore_size;
  Analysis *example;
  uint32_t part;
} Question;

typedef struct
{
  char *path;
  CatalogTotals totals;
  GStrv features;
  GPtrArray *examples; /* one CatalogPart *, or NULL */
  GPtrArray *hits;
  guint n_found, n_waiting;
  GError *error; /* kept here, since the rest still says which catalogue failed */
} Answer;

static void
question_free (gpointer data)
{
  Question *question = data;

  g_free (question->text);
  g_free (question->code);
  g_free (question->feature);
  g_clear_pointer (&question->example, analysis_unref);
  g_free (question);
}

static void
answer_free (Answer *answer)
{
  g_free (answer->path);
  g_strfreev (answer->features);
  g_clear_pointer (&answer->examples, g_ptr_array_unref);
  g_clear_pointer (&answer->hits, g_ptr_array_unref);
  g_clear_error (&answer->error);
  g_free (answer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Answer, answer_free)

static gpointer
search_in_thread (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Question *question = input;
  const char *const features[] = { question->feature, NULL };
  CatalogQuery query = { question->code, question->text, features,
                         question->example != NULL ? MOST_SIMILAR : MOST_HITS };
  Answer *answer = g_new0 (Answer, 1);

  answer->path = catalog_default_path ();
  if (question->example != NULL)
    answer->examples = catalog_describe (question->example, question->part, cancellable, NULL);
  if (g_cancellable_is_cancelled (cancellable) || catalog_is_unwritten (answer->path))
    return answer;

  g_autoptr (Catalog) catalog = catalog_open (answer->path, CATALOG_EXISTING, &answer->error);
  if (catalog != NULL && catalog_count (catalog, &answer->totals, &answer->error))
    answer->features = catalog_list_features (catalog, &answer->error);

  g_autoptr (GPtrArray) waiting =
      answer->features != NULL ? catalog_list_waiting (catalog, &answer->error) : NULL;
  if (waiting == NULL)
    return answer;
  answer->n_waiting = waiting->len;
  if (question->example != NULL && answer->examples != NULL)
    answer->hits = catalog_find_similar (catalog, &query, analysis_model (question->example)->path,
                                         answer->examples->pdata[0], question->ignore_size, &answer->error);
  else
    answer->hits = (question->assemblies ? catalog_find_assemblies : catalog_find_parts) (
        catalog, &query, &answer->n_found, &answer->error);
  return answer;
}

static const char *
chosen_feature (TenonCatalogWindow *self)
{
  guint position = gtk_drop_down_get_selected (self->feature);

  return position > 0 && self->feature_names != NULL && position <= self->feature_names->len
             ? self->feature_names->pdata[position - 1]
             : NULL;
}

/* In words: a search takes spaces, hyphens and underscores for the same. */
static void
show_features (TenonCatalogWindow *self, GStrv names)
{
  g_autofree char *chosen = g_strdup (chosen_feature (self));
  guint n_shown = g_list_model_get_n_items (G_LIST_MODEL (self->features)) - 1;
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  GPtrArray *sought = g_ptr_array_new_with_free_func (g_free);
  guint position = 0;
  bool same = true;

  for (; names != NULL && *names != NULL; names++)
    {
      const char *translated = catalog_translated_feature (*names);
      const char *shown = translated != NULL ? translated : *names;

      if (g_ptr_array_find_with_equal_func (sought, g_strdelimit (*names, "-_", ' '), g_str_equal, NULL))
        continue;
      g_ptr_array_add (sought, g_strdup (*names));
      g_ptr_array_add (words, (char *) shown);
      same = same && g_strcmp0 (shown, gtk_string_list_get_string (self->features, words->len)) == 0;
      position = g_strcmp0 (*names, chosen) == 0 ? words->len : position;
    }
  g_clear_pointer (&self->feature_names, g_ptr_array_unref);
  self->feature_names = sought;
  if (same && words->len == n_shown)
    return;
  self->filling = true;
  gtk_string_list_splice (self->features, 1, n_shown, (const char *const *) words->pdata);
  gtk_drop_down_set_selected (self->feature, position);
  self->filling = false;
  if (chosen != NULL && position == 0)
    catalog_window_search (self);
}

static void
show_message (TenonCatalogWindow *self, const char *icon, const char *title, const char *text)
{
  status_page_fill (self->message, icon, title, text);
  gtk_stack_set_visible_child_name (self->pages, "message");
}

static void
show_page (TenonCatalogWindow *self, const Answer *answer)
{
  bool bad_code = g_error_matches (answer->error, TENON_ERROR, TENON_ERROR_SYNTAX);
  bool empty = answer->error == NULL && answer->totals.n_files == 0;

  (bad_code ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (GTK_WIDGET (self->code), "error");
  if (answer->totals.n_files > 0 && !gtk_widget_get_visible (self->search_bar))
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
  gtk_widget_set_visible (self->search_bar, answer->totals.n_files > 0);
  if (answer->totals.n_files > 0 && gtk_window_get_focus (GTK_WINDOW (self)) == NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->text));
  gtk_widget_set_visible (self->add_first, empty && self->change_job == NULL);
  if (answer->error != NULL)
    show_message (self, bad_code ? "edit-find-symbolic" : "dialog-warning-symbolic",
                  bad_code ? _ ("Not a Code") : _ ("The Catalogue Cannot Be Read"), answer->error->message);
  else if (empty && self->change_job != NULL)
    show_message (self, "tenon-cube-symbolic", _ ("Filling the Catalogue…"),
                  _ ("You can close this window and go on working."));
  else if (empty)
    show_message (
        self, "tenon-cube-symbolic", _ ("The Catalogue Is Empty"),
        _ ("Add the folders that hold your models. Their parts can then be found by shape, by Opitz code "
           "and by joint. The files themselves stay as they are."));
  else if (g_list_model_get_n_items (G_LIST_MODEL (self->items)) == 0)
    show_message (self, "edit-find-symbolic", _ ("Nothing Matches"),
                  _ ("Try fewer words, or ? for the digits that do not matter."));
  else
    gtk_stack_set_visible_child_name (self->pages, "hits");
}

static void
show_summary (TenonCatalogWindow *self, const Answer *answer)
{
  const CatalogTotals *totals = &answer->totals;
  guint n_shown = g_list_model_get_n_items (G_LIST_MODEL (self->items));
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *path = g_filename_display_name (answer->path);

  if (answer->n_found > n_shown)
    g_string_printf (text, _ ("The first %u of %u found"), n_shown, answer->n_found);
  else if (answer->n_found > 0)
    g_string_printf (text, ngettext ("%u found", "%u found", n_shown), n_shown);
  g_string_append (text, text->len > 0 ? "  ·  " : "");
  g_string_append_printf (text,
                          ngettext ("%u part in the catalogue", "%u parts in the catalogue", totals->n_parts),
                          totals->n_parts);
  g_string_append_printf (text, ngettext (", from %u file", ", from %u files", totals->n_files),
                          totals->n_files);
  if (totals->n_outdated > 0)
    g_string_append_printf (text, "  ·  %s", _ ("Some codes are from another version of Tenon: update it"));
  gtk_label_set_text (self->summary, totals->n_files > 0 ? text->str : "");
  adw_window_title_set_subtitle (self->title, catalog_is_own (answer->path) ? "" : path);
  if (answer->examples != NULL)
    {
      const CatalogPart *example = answer->examples->pdata[0];
      g_autofree char *code = catalog_format_code (example->code);
      g_autofree char *label = g_strdup_printf (_ ("Parts like %s, code %s"), example->name, code);
      gtk_label_set_text (self->example_label, label);
    }
}

static bool
is_same_entry (const CatalogHit *a, const CatalogHit *b)
{
  return g_str_equal (a->path, b->path) && g_strcmp0 (a->part.id, b->part.id) == 0;
}

static bool
looks_the_same (const CatalogHit *a, const CatalogHit *b)
{
  return is_same_entry (a, b) && a->score == b->score && a->is_example == b->is_example
         && g_str_equal (a->note, b->note) && g_str_equal (a->part.code, b->part.code) && a->features == NULL
         && a->part.volume == b->part.volume && a->part.thumbnail != NULL && b->part.thumbnail != NULL
         && g_bytes_equal (a->part.thumbnail, b->part.thumbnail);
}

/* The same entries in the same order are renewed one by one, which keeps the place in the list. */
static void
show_hits (TenonCatalogWindow *self, GPtrArray *found)
{
  gsize count = 0;
  g_autofree CatalogHit **hits = found != NULL ? (CatalogHit **) g_ptr_array_steal (found, &count) : NULL;
  bool same_entries = count == g_list_model_get_n_items (G_LIST_MODEL (self->items));
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GObject) shown = g_list_model_get_item (G_LIST_MODEL (self->items), i);
      g_ptr_array_add (items, hit_item_new (hits[i]));
      same_entries = same_entries && is_same_entry (hits[i], hit_item_get (shown));
    }
  for (guint i = 0; same_entries && i < count; i++)
    {
      g_autoptr (GObject) shown = g_list_model_get_item (G_LIST_MODEL (self->items), i);
      if (!looks_the_same (hits[i], hit_item_get (shown)))
        g_list_store_splice (self->items, i, 1, &items->pdata[i], 1);
    }
  if (same_entries)
    return;
  g_list_store_remove_all (self->items);
  g_list_store_splice (self->items, 0, 0, items->pdata, items->len);
}

static void
on_answer (gpointer owner, gpointer result, const GError *error)
{
  TenonCatalogWindow *self = owner;
  g_autoptr (Answer) answer = result;

  show_hits (self, answer->hits);
  show_summary (self, answer);
  show_page (self, answer);
  catalog_waiting_show (self, answer->n_waiting);
  show_features (self, answer->features);
}

void
catalog_window_search (TenonCatalogWindow *self)
{
  static const JobKind kind = { search_in_thread, on_answer, question_free, (GDestroyNotify) answer_free };

  if (self->items == NULL)
    return;

  Question question = {
    .text = g_strdup (gtk_editable_get_text (self->text)),
    .code = g_strdup (gtk_editable_get_text (self->code)),
    .feature = g_strdup (chosen_feature (self)),
    .assemblies = gtk_drop_down_get_selected (self->among) == 1,
    .ignore_size = gtk_check_button_get_active (self->ignore_size),
    .example = self->example != NULL ? analysis_ref (self->example) : NULL,
    .part = self->part,
  };
  job_start (&self->search_job, &kind, g_memdup2 (&question, sizeof question), self);
}

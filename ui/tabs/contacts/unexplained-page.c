#include "ui/tabs/contacts/unexplained-page.h"

#include "core/query/unexplained.h"
#include "ui/document/match-set.h"
#include "ui/widgets/tab-list.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

struct _TenonUnexplainedPage
{
  AdwBin parent_instance;

  GtkStack *pages;
  AdwStatusPage *empty;
  TenonOutline *outline;

  TenonDocument *document;
  TenonViewport *viewport;
  Unexplained *found;
  Job *finding;
};

G_DEFINE_FINAL_TYPE (TenonUnexplainedPage, tenon_unexplained_page, ADW_TYPE_BIN)

enum
{
  PROP_TITLE = 1,
};

/* Some of the leftovers. A row's tag is its group, and its selection's index its leftover, or NO_INDEX. */
typedef struct
{
  Unexplained *found;
  uint32_t group, leftover; /* NO_INDEX for all */
} Share;

static void
share_clear (gpointer data)
{
  unexplained_unref (((Share *) data)->found);
}

static void
share_release (gpointer share)
{
  g_atomic_rc_box_release_full (share, share_clear);
}

static const LeftoverGroup *
group_at (const Unexplained *found, uint32_t group)
{
  return found->groups->pdata[group];
}

static const Leftover *
leftover_at (const Unexplained *found, uint32_t group, uint32_t position)
{
  return &g_array_index (group_at (found, group)->leftovers, Leftover, position);
}

static char *
name_parts (const Unexplained *found, const Leftover *leftover)
{
  return words_parts (found->contacts->model, found->contacts->pairs[leftover->pair].parts, 2);
}

static TenonRow *
make_leftover (gpointer data, uint32_t group, guint position)
{
  const Unexplained *found = ((const Share *) data)->found;
  const Leftover *leftover = leftover_at (found, group, position);
  TenonRow *row = tenon_row_new (name_parts (found, leftover), (Selection){ SELECTION_NONE, position });

  row->tag = group;
  row->button_icon = "document-edit-symbolic";
  row->button_label = _ ("Teach from This Joint");
  return row;
}

static TenonRow *
make_group (gpointer data, uint32_t parent, guint position)
{
  const Unexplained *found = ((const Share *) data)->found;
  const LeftoverGroup *group = group_at (found, position);
  guint count = group->leftovers->len;
  TenonRow *row = tenon_row_new (
      count == 1 ? g_strdup (_ ("1 joint"))
                 : g_strdup_printf (ngettext ("%u joint alike", "%u joints alike", count), count),
      (Selection){ SELECTION_NONE, NO_INDEX });
  g_autofree char *faces = words_capitalise (g_strdup (group->title));
  g_autofree char *parts = name_parts (found, leftover_at (found, position, 0));

  row->tag = position;
  row->style = "heading";
  row->swatch = palette_distinct (position);
  row->detail = g_strdup_printf (count > 1 ? _ ("%s\nSuch as %s") : "%s\n%s", faces, parts);
  row->button_label = _ ("Teach This");
  row->children = tenon_rows_new (count, make_leftover, data, share_clear, position);
  return row;
}

static void
fill_layer (Layer *layer, gpointer data, GCancellable *cancellable)
{
  const Share *share = data;
  const Contacts *contacts = share->found->contacts;

  if (share->group != NO_INDEX)
    layer_emphasise_others (layer, EMPHASIS_FAINT);
  for (uint32_t group = 0; group < share->found->groups->len; group++)
    for (uint32_t i = 0; i < group_at (share->found, group)->leftovers->len; i++)
      {
        const Leftover *leftover = leftover_at (share->found, group, i);
        if (g_cancellable_is_cancelled (cancellable) || (share->group != NO_INDEX && share->group != group)
            || (share->leftover != NO_INDEX && share->leftover != i))
          continue;
        for (int side = 0; share->group != NO_INDEX && side < 2; side++)
          layer_emphasise_part (layer, contacts->pairs[leftover->pair].parts[side], EMPHASIS_GHOST);
        for (guint k = 0; k < leftover->contacts->len; k++)
          layer_add_contact (layer, contacts, g_array_index (leftover->contacts, uint32_t, k),
                             palette_distinct (group));
      }
}

/* What the chosen row stands for, or else all. */
static void
light (TenonUnexplainedPage *self)
{
  const TenonRow *row = tenon_outline_get_chosen (self->outline);

  tenon_viewport_set_layer (self->viewport, self, row == NULL ? LEVEL_FOCUS : LEVEL_OVERVIEW, NULL);
  if (self->found == NULL)
    {
      tenon_viewport_set_layer (self->viewport, self, LEVEL_OVERVIEW, NULL);
      return;
    }

  Share *share = g_atomic_rc_box_new (Share);
  *share = (Share){ unexplained_ref (self->found), row == NULL ? NO_INDEX : row->tag,
                    row == NULL ? NO_INDEX : row->selection.index };
  tenon_viewport_build_layer (self->viewport, self, row == NULL ? LEVEL_OVERVIEW : LEVEL_FOCUS, fill_layer,
                              share, share_release);
}

static void
on_row_chosen (TenonUnexplainedPage *self, TenonRow *row)
{
  const GArray *contacts = row->selection.index == NO_INDEX
                               ? NULL
                               : leftover_at (self->found, row->tag, row->selection.index)->contacts;

  tenon_document_select (self->document, (Selection){ SELECTION_NONE });
  light (self);
  if (contacts == NULL)
    tenon_viewport_frame_all (self->viewport);
  else
    tenon_viewport_frame_contacts (self->viewport, (const uint32_t *) contacts->data, contacts->len);
}

static void
on_teach (TenonUnexplainedPage *self, TenonRow *row)
{
  const GArray *contacts =
      leftover_at (self->found, row->tag, row->selection.index == NO_INDEX ? 0 : row->selection.index)
          ->contacts;

  gtk_widget_activate_action_variant (
      GTK_WIDGET (self), "win.teach-contacts",
      g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, contacts->data, contacts->len, sizeof (uint32_t)));
}

static gboolean
on_picked (TenonUnexplainedPage *self, const Pick *pick)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || self->found == NULL || pick->kind != PICK_CONTACT)
    return FALSE;
  for (uint32_t group = 0; group < self->found->groups->len; group++)
    for (uint32_t i = 0; i < group_at (self->found, group)->leftovers->len; i++)
      if (listed_within (leftover_at (self->found, group, i)->contacts, (Range){ pick->contact, 1 }).count
          > 0)
        {
          tenon_outline_choose (self->outline, (const guint[]){ group, i }, 2);
          return TRUE;
        }
  return FALSE;
}

static void
let_go (TenonUnexplainedPage *self)
{
  if (tenon_outline_get_chosen (self->outline) == NULL)
    return;
  tenon_outline_reveal (self->outline, NULL, 0);
  light (self);
}

static void
explain_emptiness (TenonUnexplainedPage *self)
{
  static const EmptyWords words = {
    N_ ("All Explained"),
    N_ ("Every contact is part of a known feature."),
    N_ ("Resume in the status bar to find the features."),
    N_ ("This file has only one part."),
  };

  tab_list_explain (self->empty, self->document, self->found == NULL ? NULL : self->found->contacts, &words);
}

/* `found` may be NULL. */
static void
take_found (gpointer owner, gpointer found, const GError *error)
{
  TenonUnexplainedPage *self = owner;
  GListModel *rows = NULL;

  g_clear_pointer (&self->found, unexplained_unref);
  self->found = found;
  if (found != NULL)
    {
      Share *source = g_rc_box_new0 (Share);
      source->found = unexplained_ref (found);
      rows = tenon_rows_new (self->found->groups->len, make_group, source, share_clear, NO_INDEX);
      g_rc_box_release_full (source, share_clear);
    }
  tab_list_fill (self->outline, self->pages, rows);
  explain_emptiness (self);
  light (self);
  g_object_notify (owner, "title");
}

static gpointer
find (gpointer reviews, const Progress *progress, GCancellable *cancellable, GError **error)
{
  return unexplained_find (reviews);
}

static void
on_reviewed (TenonUnexplainedPage *self)
{
  static const JobKind job = { find, take_found, (GDestroyNotify) reviews_unref,
                               (GDestroyNotify) unexplained_unref };
  const Reviews *reviews = tenon_match_set_get_reviews (tenon_match_set_of (self->document));

  job_stop (&self->finding);
  if (reviews == NULL)
    take_found (self, NULL, NULL);
  else
    job_start (&self->finding, &job, reviews_ref (reviews), self);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const Unexplained *found = TENON_UNEXPLAINED_PAGE (object)->found;

  g_value_take_string (value, found == NULL ? g_strdup (_ ("Unexplained"))
                                            : g_strdup_printf (_ ("Unexplained (%u)"), found->n_contacts));
}

static void
dispose (GObject *object)
{
  TenonUnexplainedPage *self = TENON_UNEXPLAINED_PAGE (object);

  job_stop (&self->finding);
  G_OBJECT_CLASS (tenon_unexplained_page_parent_class)->dispose (object);
  g_clear_pointer (&self->found, unexplained_unref);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
}

static void
tenon_unexplained_page_class_init (TenonUnexplainedPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, NULL, G_PARAM_READABLE));
  g_type_ensure (TENON_TYPE_OUTLINE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/unexplained-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonUnexplainedPage, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonUnexplainedPage, empty);
  gtk_widget_class_bind_template_child (widget_class, TenonUnexplainedPage, outline);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_teach);
}

static void
tenon_unexplained_page_init (TenonUnexplainedPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tenon_outline_set_label (self->outline, _ ("Unexplained contacts"));
}

GtkWidget *
tenon_unexplained_page_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonUnexplainedPage *self = g_object_new (TENON_TYPE_UNEXPLAINED_PAGE, NULL);

  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  g_signal_connect_object (tenon_match_set_of (document), "reviewed", G_CALLBACK (on_reviewed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::activity", G_CALLBACK (explain_emptiness), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-cleared", G_CALLBACK (let_go), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (viewport, "picked", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

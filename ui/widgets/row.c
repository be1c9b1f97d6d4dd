#include "ui/widgets/row.h"

G_DEFINE_FINAL_TYPE (TenonRow, tenon_row, G_TYPE_OBJECT)

static void
finalize_row (GObject *object)
{
  TenonRow *self = TENON_ROW (object);

  g_free (self->title);
  g_free (self->detail);
  g_free (self->value);
  g_free (self->remark);
  g_clear_object (&self->children);
  G_OBJECT_CLASS (tenon_row_parent_class)->finalize (object);
}

static void
tenon_row_class_init (TenonRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize_row;
}

static void
tenon_row_init (TenonRow *self)
{
}

TenonRow *
tenon_row_new (char *title, Selection selection)
{
  TenonRow *self = g_object_new (TENON_TYPE_ROW, NULL);

  self->title = title;
  self->selection = selection;
  return self;
}

TenonRow *
tenon_row_new_group (const char *title, const char *icon, GListModel *children, uint32_t tag)
{
  TenonRow *self = tenon_row_new (g_strdup (title), (Selection){ SELECTION_NONE });

  self->style = "heading";
  self->icon = icon;
  self->value = g_strdup_printf ("%u", g_list_model_get_n_items (children));
  self->children = children;
  self->tag = tag;
  return self;
}

bool
tenon_row_selects (const TenonRow *row, Selection selection)
{
  return row != NULL && row->selection.kind == selection.kind && row->selection.index == selection.index;
}

struct _TenonRows
{
  GObject parent_instance;

  TenonRow **made;
  guint count;
  RowMaker make;
  gpointer source;
  GDestroyNotify clear_source;
  uint32_t parent;
};

static GType
get_item_type (GListModel *list)
{
  return TENON_TYPE_ROW;
}

static guint
get_n_items (GListModel *list)
{
  return TENON_ROWS (list)->count;
}

static gpointer
get_item (GListModel *list, guint position)
{
  TenonRows *self = TENON_ROWS (list);

  if (position >= self->count)
    return NULL;
  if (self->made[position] == NULL)
    self->made[position] = self->make (self->source, self->parent, position);
  return g_object_ref (self->made[position]);
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (TenonRows, tenon_rows, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
finalize_rows (GObject *object)
{
  TenonRows *self = TENON_ROWS (object);

  for (guint i = 0; i < self->count; i++)
    g_clear_object (&self->made[i]);
  g_free (self->made);
  g_rc_box_release_full (self->source, self->clear_source);
  G_OBJECT_CLASS (tenon_rows_parent_class)->finalize (object);
}

static void
tenon_rows_class_init (TenonRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize_rows;
}

static void
tenon_rows_init (TenonRows *self)
{
}

GListModel *
tenon_rows_new (guint count, RowMaker make, gpointer source, GDestroyNotify clear_source, uint32_t parent)
{
  TenonRows *self = g_object_new (TENON_TYPE_ROWS, NULL);

  self->made = g_new0 (TenonRow *, count);
  self->count = count;
  self->make = make;
  self->source = g_rc_box_acquire (source);
  self->clear_source = clear_source;
  self->parent = parent;
  return G_LIST_MODEL (self);
}

const char *
verdict_icon (Verdict verdict)
{
  static const char *const icons[N_VERDICTS] = {
    [VERDICT_CONFIRMED] = "object-select-symbolic", [VERDICT_DISMISSED] = "action-unavailable-symbolic"
  };

  return icons[verdict];
}

void
row_show_review (TenonRow *row, Review review)
{
  static const char *const styles[N_VERDICTS] = {
    [VERDICT_CONFIRMED] = "success", [VERDICT_DISMISSED] = "error"
  };
  bool judged = review.verdict != VERDICT_NONE;

  g_free (row->remark);
  row->remark =
      judged ? g_strjoin (" · ", verdict_label (review.verdict), review.note, NULL) : g_strdup (review.note);
  row->remark_icon = judged ? verdict_icon (review.verdict) : "document-edit-symbolic";
  row->remark_style = styles[review.verdict];
}

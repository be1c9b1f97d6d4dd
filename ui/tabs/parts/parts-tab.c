#include "ui/tabs/parts/parts-tab.h"

#include "ui/document/settings.h"
#include "ui/tabs/parts/code-page.h"
#include "ui/tabs/parts/families.h"
#include "ui/widgets/outline.h"

#include <glib/gi18n.h>

/* A list of so few shapes starts with its families open. */
#define MOST_OPEN_SHAPES 40

/* In the order of the drop-down's choices. */
static const guint family_digits[] = { 1, 2, 3, OPITZ_FORM_DIGITS };

struct _TenonPartsTab
{
  AdwBin parent_instance;

  GtkStack *pages;
  GtkLabel *problem, *summary;
  GtkDropDown *grouping;
  GtkWidget *list_page;
  TenonOutline *outline;
  TenonCodePage *code_page;

  TenonDocument *document;
  TenonViewport *viewport;
  TenonCoding *coding;
  Families *families;
  uint32_t part; /* whose code is shown, or NO_INDEX for the list */
  bool is_outdated, is_choosing;
};

G_DEFINE_FINAL_TYPE (TenonPartsTab, tenon_parts_tab, ADW_TYPE_BIN)

static void
show_part (TenonPartsTab *self, uint32_t part)
{
  const OpitzCodes *codes = tenon_coding_get_codes (self->coding);
  bool ready = codes != NULL && codes->model == tenon_document_get_model (self->document);

  self->part = part;
  tenon_code_page_show (self->code_page, ready ? part : NO_INDEX);
  gtk_stack_set_visible_child_name (self->pages, !ready ? "waiting" : part != NO_INDEX ? "code" : "list");
}

/* NO_INDEX unless just one part is selected. */
static uint32_t
selected_part (TenonPartsTab *self)
{
  g_autoptr (GArray) parts = tenon_document_list_selected_parts (self->document);

  return parts->len == 1 ? g_array_index (parts, uint32_t, 0) : NO_INDEX;
}

/* A choice in the list stays in the list, so that the arrow keys can go through it. */
static void
on_selection (TenonPartsTab *self)
{
  const Model *model = tenon_document_get_model (self->document);
  uint32_t part = model != NULL ? selected_part (self) : NO_INDEX;

  if (self->is_choosing)
    return;
  tenon_outline_reveal (self->outline, NULL, 0);
  show_part (self, part == NO_INDEX && model != NULL && model->n_parts == 1 ? 0 : part);
}

static void
show_families (TenonPartsTab *self)
{
  const OpitzCodes *codes = tenon_coding_get_codes (self->coding);

  g_clear_pointer (&self->families, families_unref);
  if (codes == NULL)
    {
      tenon_outline_take_rows (self->outline, NULL);
      return;
    }
  self->families = families_new (codes, family_digits[gtk_drop_down_get_selected (self->grouping)]);

  guint count = families_count (self->families), n_parts = codes->model->n_parts;
  g_autofree char *parts = g_strdup_printf (ngettext ("%u part", "%u parts", n_parts), n_parts);
  g_autofree char *summary =
      g_strdup_printf (ngettext ("%s in %u family", "%s in %u families", count), parts, count);
  g_autoptr (Layer) layer = families_layer_new (self->families);

  gtk_label_set_text (self->summary, summary);
  tenon_outline_take_rows (self->outline, families_rows_new (self->families));
  for (guint i = 0; i < count && codes->model->n_shapes <= MOST_OPEN_SHAPES; i++)
    tenon_outline_expand (self->outline, &i, 1);
  tenon_viewport_set_layer (self->viewport, self->list_page, LEVEL_OVERVIEW, layer);
}

static void
on_codes (TenonPartsTab *self)
{
  const char *problem = tenon_coding_get_problem (self->coding);

  gtk_label_set_text (self->problem, problem != NULL ? problem : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), problem != NULL);
  show_families (self);
  show_part (self, self->part);
}

static void
select_quietly (TenonPartsTab *self, const uint32_t *parts, guint count)
{
  self->is_choosing = true;
  tenon_document_select_parts (self->document, parts, count);
  self->is_choosing = false;
}

static void
on_row_chosen (TenonPartsTab *self, TenonRow *row)
{
  g_autoptr (GArray) parts = families_list_parts (self->families, row);

  select_quietly (self, (const uint32_t *) parts->data, parts->len);
}

static void
on_row_activated (TenonPartsTab *self, TenonRow *row)
{
  g_autoptr (GArray) parts = families_list_parts (self->families, row);
  uint32_t part = g_array_index (parts, uint32_t, 0);

  if (row->children != NULL)
    return;
  select_quietly (self, &part, 1);
  show_part (self, part);
  tenon_viewport_frame_parts (self->viewport, &part, 1);
  gtk_widget_child_focus (GTK_WIDGET (self->code_page), GTK_DIR_TAB_FORWARD);
}

static void
on_back (TenonPartsTab *self)
{
  guint path[2];

  families_find_path (self->families, self->part, path);
  select_quietly (self, NULL, 0);
  show_part (self, NO_INDEX);
  tenon_outline_reveal (self->outline, path, G_N_ELEMENTS (path));
  tenon_viewport_frame_all (self->viewport);
}

/* Nothing is coded until the tab is looked at. */
static void
on_map (TenonPartsTab *self)
{
  if (!self->is_outdated)
    return;
  self->is_outdated = false;
  tenon_coding_set_document (self->coding, self->document);
}

static void
on_model (TenonPartsTab *self)
{
  self->is_outdated = true;
  tenon_coding_set_document (self->coding, NULL);
  on_selection (self);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    on_map (self);
}

static void
dispose (GObject *object)
{
  TenonPartsTab *self = TENON_PARTS_TAB (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->coding, self);
      g_signal_handlers_disconnect_by_data (settings_get (), self);
    }
  G_OBJECT_CLASS (tenon_parts_tab_parent_class)->dispose (object);
  g_clear_pointer (&self->families, families_unref);
  g_clear_object (&self->coding);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
}

static void
tenon_parts_tab_class_init (TenonPartsTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (TENON_TYPE_OUTLINE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/tenon/Tenon/ui/opitz/parts-tab.ui");
  gtk_widget_class_bind_template_child (widget_class, TenonPartsTab, pages);
  gtk_widget_class_bind_template_child (widget_class, TenonPartsTab, problem);
  gtk_widget_class_bind_template_child (widget_class, TenonPartsTab, summary);
  gtk_widget_class_bind_template_child (widget_class, TenonPartsTab, grouping);
  gtk_widget_class_bind_template_child (widget_class, TenonPartsTab, list_page);
  gtk_widget_class_bind_template_child (widget_class, TenonPartsTab, outline);
  gtk_widget_class_bind_template_callback (widget_class, on_map);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
tenon_parts_tab_init (TenonPartsTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tenon_outline_set_label (self->outline, _ ("Families of parts"));
  self->coding = tenon_coding_new ();
  self->part = NO_INDEX;
  self->is_outdated = true;
}

GtkWidget *
tenon_parts_tab_new (TenonDocument *document, TenonViewport *viewport)
{
  TenonPartsTab *self = g_object_new (TENON_TYPE_PARTS_TAB, NULL);

  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  self->code_page = tenon_code_page_new (self->coding, viewport);
  gtk_stack_add_named (self->pages, GTK_WIDGET (self->code_page), "code");
  g_signal_connect_swapped (self->code_page, "back", G_CALLBACK (on_back), self);
  g_signal_connect_swapped (self->grouping, "notify::selected", G_CALLBACK (show_families), self);
  g_signal_connect_swapped (self->coding, "changed", G_CALLBACK (on_codes), self);
  g_signal_connect_swapped (settings_get (), "changed::units", G_CALLBACK (on_codes), self);
  g_signal_connect_swapped (document, "notify::model", G_CALLBACK (on_model), self);
  g_signal_connect_swapped (document, "notify::selection", G_CALLBACK (on_selection), self);
  return GTK_WIDGET (self);
}

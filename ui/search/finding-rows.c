#include "ui/search/finding-rows.h"

#include "ui/render/match-marks.h"
#include "ui/shell/results.h"
#include "ui/shell/window.h"
#include "ui/tabs/contacts/contacts-tab.h"
#include "ui/tabs/features/feature-rows.h"
#include "ui/tabs/joints/joints-tab.h"
#include "ui/widgets/part-rows.h"
#include "ui/words/joint-words.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

#define SHORT_GROUP 8

typedef struct
{
  Analysis *analysis;
  GArray *indices[N_RESULT_KINDS];
  Colour *colours; /* for each definition */
} Source;

static void
clear (gpointer data)
{
  Source *source = data;

  analysis_unref (source->analysis);
  for (ResultKind kind = 0; kind < N_RESULT_KINDS; kind++)
    g_array_unref (source->indices[kind]);
  g_free (source->colours);
}

static TenonRow *
make_node (const Source *source, uint32_t index)
{
  return node_row_new (analysis_model (source->analysis), index);
}

static TenonRow *
make_match (const Source *source, uint32_t index)
{
  const Reviews *reviews = analysis_reviews (source->analysis);
  const Match *match = reviews->recognition->matches->pdata[index];
  TenonRow *row = tenon_row_new (definition_title (match->definition), (Selection){ SELECTION_MATCH, index });
  g_autofree char *parts =
      words_parts (analysis_model (source->analysis), match->parts, match->definition->bodies->len);
  g_autofree char *sizes = words_match_sizes (match, SIZES_IN_MATCH_ROW);

  row->detail = g_strjoin ("\n", parts, *sizes != '\0' ? sizes : NULL, NULL);
  row->swatch = source->colours[recognition_definition_of (reviews->recognition, index)];
  row_show_review (row, reviews->items[index]);
  return row;
}

static TenonRow *
make_interlock (const Source *source, uint32_t index)
{
  const Interlock *interlock = analysis_interlocks (source->analysis)->items->pdata[index];
  TenonRow *row =
      tenon_row_new (g_strdup (interlock_label (interlock)), (Selection){ SELECTION_INTERLOCK, index });

  row->detail = words_parts (analysis_model (source->analysis), interlock->parts, 2);
  return row;
}

/* A joint is no Selection, so its row holds a pair of parts that is in it. */
static TenonRow *
make_joint (const Source *source, uint32_t index)
{
  const Mechanism *mechanism = analysis_mechanism (source->analysis);
  const KinematicJoint *joint = MECHANISM_JOINT (mechanism, index);
  g_autofree char *symbol = words_joint_symbol (mechanism, index);
  uint32_t pair = 0;

  while (pair < mechanism->pairs->len && MECHANISM_PAIR (mechanism, pair)->joint != index)
    pair++;

  TenonRow *row = tenon_row_new (g_strjoin (" ", symbol, joint_type_label (joint->kind.type), NULL),
                                 (Selection){ SELECTION_NONE, pair });
  row->detail = words_parts (analysis_model (source->analysis), joint->parts, 2);
  return row;
}

static TenonRow *
make_contact (const Source *source, uint32_t index)
{
  const Contact *contact = &analysis_contacts (source->analysis)->items[index];
  TenonRow *row = tenon_row_new (
      words_capitalise (words_contact_faces (analysis_model (source->analysis), contact->faces)),
      (Selection){ SELECTION_CONTACT, index });
  g_autofree char *parts = words_parts_of_faces (analysis_model (source->analysis), contact->faces);
  g_autofree char *fit = words_capitalise (words_contact (contact));

  row->detail = g_strjoin ("\n", parts, fit, NULL);
  row->swatch = palette_fit (contact->fit);
  return row;
}

static const struct
{
  const char *title, *tab;
  SelectionKind selection;
  TenonRow *(*make) (const Source *source, uint32_t index);
} kinds[N_RESULT_KINDS] = {
  [RESULT_NODE] = { N_ ("Parts"), NULL, SELECTION_NODE, make_node },
  [RESULT_MATCH] = { N_ ("Features"), "features", SELECTION_MATCH, make_match },
  [RESULT_INTERLOCK] = { N_ ("Interlocks"), "interlocks", SELECTION_INTERLOCK, make_interlock },
  [RESULT_JOINT] = { N_ ("Joints"), "joints", SELECTION_NONE, make_joint },
  [RESULT_CONTACT] = { N_ ("Contacts"), "contacts", SELECTION_CONTACT, make_contact },
};

/* Its tag is its kind. */
static TenonRow *
make_finding (gpointer data, uint32_t kind, guint position)
{
  const Source *source = data;
  TenonRow *row = kinds[kind].make (source, g_array_index (source->indices[kind], uint32_t, position));

  row->tag = kind;
  return row;
}

static TenonRow *
make_group (gpointer data, uint32_t parent, guint position)
{
  const Source *source = data;
  ResultKind kind = 0;

  while (source->indices[kind]->len == 0 || position-- > 0)
    kind++;
  return tenon_row_new_group (_ (kinds[kind].title), NULL,
                              tenon_rows_new (source->indices[kind]->len, make_finding, data, clear, kind),
                              NO_INDEX);
}

void
finding_rows_show (TenonOutline *outline, const ResultSet *findings, TenonDocument *document)
{
  Source *source = g_rc_box_new0 (Source);
  guint n_groups = 0;

  source->analysis = analysis_ref (findings->analysis);
  if (analysis_reviews (source->analysis) != NULL)
    source->colours =
        recognition_colours (analysis_recognition (source->analysis), tenon_document_get_library (document));
  for (ResultKind kind = 0; kind < N_RESULT_KINDS; kind++)
    {
      source->indices[kind] = g_array_ref (findings->indices[kind]);
      n_groups += findings->indices[kind]->len > 0;
    }
  tenon_outline_take_rows (outline, tenon_rows_new (n_groups, make_group, source, clear, NO_INDEX));
  g_rc_box_release_full (source, clear);

  guint position = 0;
  for (ResultKind kind = 0; kind < N_RESULT_KINDS; kind++)
    {
      guint count = findings->indices[kind]->len;
      if (count > 0 && (count <= SHORT_GROUP || n_groups == 1 || kind == RESULT_NODE))
        tenon_outline_expand (outline, &position, 1);
      position += count > 0;
    }
  finding_rows_reveal (outline, findings, tenon_document_get_selection (document));
}

void
finding_rows_reveal (TenonOutline *outline, const ResultSet *findings, Selection selection)
{
  const TenonRow *chosen = tenon_outline_get_chosen (outline);
  guint path[2] = { 0 };

  if (tenon_row_selects (chosen, selection)
      || (chosen != NULL && chosen->selection.kind == SELECTION_NONE && selection.kind == SELECTION_NONE))
    return;
  for (ResultKind kind = 0; kind < N_RESULT_KINDS && selection.kind != SELECTION_NONE; kind++)
    {
      Range own = listed_within (findings->indices[kind], (Range){ selection.index, 1 });
      if (kinds[kind].selection == selection.kind && own.count > 0)
        {
          path[1] = own.first;
          tenon_outline_reveal (outline, path, 2);
          return;
        }
      path[0] += findings->indices[kind]->len > 0;
    }
  tenon_outline_reveal (outline, NULL, 0);
}

void
finding_row_open (const TenonRow *row, GtkWidget *widget)
{
  TenonWindow *window = tenon_window_of (widget);
  TenonDocument *document = tenon_window_get_document (window);
  TenonResults *results = TENON_RESULTS (tenon_window_get_panel (window, "inspect"));
  uint32_t kind = row->tag;
  Selection selection = row->selection;

  if (kind == NO_INDEX)
    return;
  if (kinds[kind].tab != NULL)
    gtk_widget_activate_action (widget, "win.tab", "s", kinds[kind].tab);
  tenon_document_select (document, kind == RESULT_JOINT ? (Selection){ SELECTION_NONE } : selection);
  if (kind == RESULT_CONTACT)
    tenon_contacts_tab_show_unexplained (TENON_CONTACTS_TAB (tenon_results_get_tab (results, "contacts")),
                                         false);
  if (kind == RESULT_JOINT)
    tenon_joints_tab_show_pair (TENON_JOINTS_TAB (tenon_results_get_tab (results, "joints")),
                                selection.index);
  else if (kind != RESULT_NODE)
    tenon_viewport_frame_selection (tenon_window_get_viewport (window));
}

#include "ui/tabs/features/feature-rows.h"

#include "core/twist/freedom.h"
#include "ui/render/match-marks.h"
#include "ui/widgets/screw-rows.h"
#include "ui/words/words.h"

#include <glib/gi18n.h>

typedef struct
{
  Recognition *recognition;
  Colour *colours;
  GArray *listed;                       /* uint32_t: the matches */
  GArray *found;                        /* uint32_t: the definitions that have some of them */
  uint32_t *first_nested, *next_nested; /* for each match, a chain of those that lie within it */
} Source;

static void
clear (gpointer data)
{
  Source *source = data;

  recognition_unref (source->recognition);
  g_array_unref (source->listed);
  g_array_unref (source->found);
  g_free (source->colours);
  g_free (source->first_nested);
  g_free (source->next_nested);
}

static TenonRow *make_detail (gpointer data, uint32_t index, guint position);

static TenonRow *
match_row_new (Source *source, uint32_t index)
{
  const Match *match = recognition_match (source->recognition, index);
  TenonRow *row = tenon_row_new (
      words_parts (source->recognition->contacts->model, match_parts (match), match_n_parts (match)),
      (Selection){ SELECTION_MATCH, index });
  guint count = match_n_values (match) + 1;
  g_autofree char *sizes = words_match_sizes (match, SIZES_IN_MATCH_ROW);
  g_autofree char *motion = words_capitalise (mobility_describe (&match->mobility));

  for (uint32_t nested = source->first_nested[index]; nested != NO_INDEX;
       nested = source->next_nested[nested])
    count++;
  row->tag = TAG_MATCH;
  row->detail = g_strconcat (sizes, *sizes != '\0' ? "\n" : "", motion, NULL);
  row->children = tenon_rows_new (count, make_detail, source, clear, index);
  return row;
}

static TenonRow *
nested_row_new (Source *source, uint32_t index)
{
  const Match *match = recognition_match (source->recognition, index);
  TenonRow *row = match_row_new (source, index);

  g_free (row->detail);
  row->detail = row->title;
  row->title = definition_title (match->definition);
  row->swatch = source->colours[recognition_definition_of (source->recognition, index)];
  return row;
}

/* The parameters, then the motion, then the nested matches. */
static TenonRow *
make_detail (gpointer data, uint32_t index, guint position)
{
  Source *source = data;
  const Match *match = recognition_match (source->recognition, index);
  guint n_parameters = match_n_values (match);
  Selection selection = { SELECTION_MATCH, index };

  if (position == n_parameters)
    return mobility_row_new (&match->mobility, selection);
  if (position < n_parameters)
    {
      TenonRow *row = tenon_row_new (g_strdup (DEF_PARAMETER (match->definition, position)->name), selection);
      row->value = quantity_format (match_quantity (match, position), match_value (match, position));
      return row;
    }

  uint32_t nested = source->first_nested[index];
  for (guint i = n_parameters + 1; i < position; i++)
    nested = source->next_nested[nested];
  return nested_row_new (source, nested);
}

static TenonRow *
make_match (gpointer data, uint32_t definition, guint position)
{
  Source *source = data;
  uint32_t index = g_array_index (
      source->listed, uint32_t,
      listed_within (source->listed, source->recognition->ranges[definition]).first + position);
  const Match *match = recognition_match (source->recognition, index);
  TenonRow *row = match_row_new (source, index);

  if (match->within != NO_INDEX)
    {
      const Match *outer = recognition_match (source->recognition, match->within);
      g_autofree char *title = definition_title (outer->definition);
      g_autofree char *summary = row->detail;
      row->detail = g_strdup_printf (_ ("%s\nWithin: %s"), summary, title);
    }
  return row;
}

static TenonRow *
make_definition (gpointer data, uint32_t parent, guint position)
{
  Source *source = data;
  uint32_t index = g_array_index (source->found, uint32_t, position);
  uint32_t all = source->recognition->ranges[index].count;
  uint32_t count = listed_within (source->listed, source->recognition->ranges[index]).count;
  TenonRow *row = tenon_row_new (definition_title (source->recognition->definitions->pdata[index]),
                                 (Selection){ SELECTION_DEFINITION, index });

  row->style = "heading";
  row->swatch = source->colours[index];
  row->value = count == all ? g_strdup_printf ("%u", count) : g_strdup_printf (_ ("%u of %u"), count, all);
  row->children = tenon_rows_new (count, make_match, source, clear, index);
  return row;
}

GListModel *
feature_rows_new (TenonMatchSet *set)
{
  TenonDocument *document = set->document;
  const Recognition *recognition = tenon_document_get_recognition (document);
  uint32_t n_matches = recognition->matches->len;
  Source *source = g_rc_box_new (Source);

  *source = (Source){
    recognition_ref (recognition), recognition_colours (recognition, tenon_document_get_library (document)),
    g_array_ref (set->listed),     g_array_new (FALSE, FALSE, sizeof (uint32_t)),
    g_new (uint32_t, n_matches),   g_new (uint32_t, n_matches)
  };
  for (uint32_t i = 0; i < recognition->definitions->len; i++)
    if (listed_within (set->listed, recognition->ranges[i]).count > 0)
      g_array_append_val (source->found, i);
  for (uint32_t i = 0; i < n_matches; i++)
    source->first_nested[i] = NO_INDEX;
  for (uint32_t i = n_matches; i-- > 0;)
    {
      uint32_t outer = recognition_match (recognition, i)->within;
      if (outer == NO_INDEX)
        continue;
      source->next_nested[i] = source->first_nested[outer];
      source->first_nested[outer] = i;
    }

  GListModel *rows = tenon_rows_new (source->found->len, make_definition, source, clear, NO_INDEX);
  g_rc_box_release_full (source, clear);
  return rows;
}

guint
feature_rows_path (TenonMatchSet *set, Selection selection, guint path[2])
{
  const Reviews *reviews = tenon_match_set_get_reviews (set);
  bool is_match = selection.kind == SELECTION_MATCH;

  if (reviews == NULL || (!is_match && selection.kind != SELECTION_DEFINITION))
    return 0;

  const Range *ranges = reviews->recognition->ranges;
  uint32_t definition =
      is_match ? recognition_definition_of (reviews->recognition, selection.index) : selection.index;
  Range own = listed_within (set->listed, is_match ? (Range){ selection.index, 1 } : ranges[definition]);
  if (own.count == 0)
    return 0;
  path[0] = 0;
  for (uint32_t i = 0; i < definition; i++)
    path[0] += listed_within (set->listed, ranges[i]).count > 0;
  path[1] = own.first - listed_within (set->listed, ranges[definition]).first;
  return is_match ? 2 : 1;
}

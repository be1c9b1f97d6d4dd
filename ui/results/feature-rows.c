#include "ui/results/feature-rows.h"

#include "core/screw/freedom.h"
#include "ui/render/match-marks.h"
#include "ui/results/screw-rows.h"
#include "ui/words.h"

#include <glib/gi18n.h>

/* The rest are one level down. */
#define PARAMETERS_IN_SUMMARY 2

typedef struct
{
  Recognition *recognition;
  Colour *colours;
  GArray *found;                        /* uint32_t: the definitions that have matches */
  uint32_t *first_nested, *next_nested; /* for each match, a chain of those that lie within it */
} Source;

static void
clear (gpointer data)
{
  Source *source = data;

  recognition_unref (source->recognition);
  g_array_unref (source->found);
  g_free (source->colours);
  g_free (source->first_nested);
  g_free (source->next_nested);
}

uint32_t
recognition_definition_of (const Recognition *recognition, uint32_t match)
{
  uint32_t definition = 0;

  while (match - recognition->ranges[definition].first >= recognition->ranges[definition].count)
    definition++;
  return definition;
}

static char *
summarise (const Match *match)
{
  GString *text = g_string_new (NULL);
  g_autofree char *motion = words_capitalise (mobility_describe (&match->mobility));
  guint shown = 0;

  for (guint i = 0; i < match->definition->parameters->len && shown < PARAMETERS_IN_SUMMARY; i++)
    if (!isnan (match->values[i]))
      {
        g_autofree char *value = quantity_format (match->quantities[i], match->values[i]);
        g_string_append_printf (text, "%s%s %s", shown++ > 0 ? " · " : "",
                                DEF_PARAMETER (match->definition, i)->name, value);
      }
  g_string_append_printf (text, "%s%s", shown > 0 ? "\n" : "", motion);
  return g_string_free (text, FALSE);
}

static TenonRow *make_detail (gpointer data, uint32_t index, guint position);

static TenonRow *
match_row_new (Source *source, uint32_t index)
{
  const Match *match = source->recognition->matches->pdata[index];
  TenonRow *row = tenon_row_new (
      words_parts (source->recognition->contacts->model, match->parts, match->definition->bodies->len),
      (Selection){ SELECTION_MATCH, index });
  guint count = match->definition->parameters->len + 1;

  for (uint32_t nested = source->first_nested[index]; nested != NO_INDEX;
       nested = source->next_nested[nested])
    count++;
  row->detail = summarise (match);
  row->children = tenon_rows_new (count, make_detail, source, clear, index);
  return row;
}

static TenonRow *
nested_row_new (Source *source, uint32_t index)
{
  const Match *match = source->recognition->matches->pdata[index];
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
  const Match *match = source->recognition->matches->pdata[index];
  guint n_parameters = match->definition->parameters->len;
  Selection selection = { SELECTION_MATCH, index };

  if (position == n_parameters)
    return mobility_row_new (&match->mobility, selection);
  if (position < n_parameters)
    {
      TenonRow *row = tenon_row_new (g_strdup (DEF_PARAMETER (match->definition, position)->name), selection);
      row->value = quantity_format (match->quantities[position], match->values[position]);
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
  uint32_t index = source->recognition->ranges[definition].first + position;
  const Match *match = source->recognition->matches->pdata[index];
  TenonRow *row = match_row_new (source, index);

  if (match->within != NO_INDEX)
    {
      const Match *outer = source->recognition->matches->pdata[match->within];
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
  uint32_t count = source->recognition->ranges[index].count;
  TenonRow *row = tenon_row_new (definition_title (source->recognition->definitions->pdata[index]),
                                 (Selection){ SELECTION_DEFINITION, index });

  row->style = "heading";
  row->swatch = source->colours[index];
  row->value = g_strdup_printf ("%u", count);
  row->children = tenon_rows_new (count, make_match, source, clear, index);
  return row;
}

GListModel *
feature_rows_new (TenonDocument *document)
{
  const Recognition *recognition = tenon_document_get_recognition (document);
  uint32_t n_matches = recognition->matches->len;
  Source *source = g_rc_box_new (Source);

  *source = (Source){ recognition_ref (recognition),
                      recognition_colours (recognition, tenon_document_get_library (document)),
                      g_array_new (FALSE, FALSE, sizeof (uint32_t)), g_new (uint32_t, n_matches),
                      g_new (uint32_t, n_matches) };
  for (uint32_t i = 0; i < recognition->definitions->len; i++)
    if (recognition->ranges[i].count > 0)
      g_array_append_val (source->found, i);
  for (uint32_t i = 0; i < n_matches; i++)
    source->first_nested[i] = NO_INDEX;
  for (uint32_t i = n_matches; i-- > 0;)
    {
      uint32_t outer = ((const Match *) recognition->matches->pdata[i])->within;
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
feature_rows_path (const Recognition *recognition, Selection selection, guint path[2])
{
  bool is_match = selection.kind == SELECTION_MATCH;

  if (!is_match && selection.kind != SELECTION_DEFINITION)
    return 0;

  uint32_t definition = is_match ? recognition_definition_of (recognition, selection.index) : selection.index;
  if (recognition->ranges[definition].count == 0)
    return 0;
  path[0] = 0;
  for (uint32_t i = 0; i < definition; i++)
    path[0] += recognition->ranges[i].count > 0;
  path[1] = selection.index - recognition->ranges[definition].first;
  return is_match ? 2 : 1;
}

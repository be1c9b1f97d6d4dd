#include "ui/part-rows.h"

#include "ui/render/palette.h"

#include <string.h>

struct PartRows
{
  Model *model;
  bool flat;
  uint32_t *listed;    /* the nodes, list after list */
  Range *lists;        /* of `listed`: the children of each node, and last the top list */
  uint32_t *positions; /* of each node in its list; NO_INDEX if it is in none */
};

static void
clear (gpointer data)
{
  PartRows *rows = data;

  model_unref (rows->model);
  g_free (rows->listed);
  g_free (rows->lists);
  g_free (rows->positions);
}

/* A part goes by its id, which tells its copies apart. */
static const char *
node_title (const Model *model, uint32_t node)
{
  const TreeNode *data = &model->nodes[node];

  return data->part == NO_INDEX ? data->name : model->parts[data->part].id;
}

static bool
holds_words (const char *title, GStrv words)
{
  g_autofree char *folded = g_utf8_casefold (title, -1);

  for (char **word = words; *word != NULL; word++)
    if (strstr (folded, *word) == NULL)
      return false;
  return true;
}

static uint32_t
list_of (const PartRows *rows, uint32_t node)
{
  return rows->flat || node == 0 ? rows->model->n_nodes : rows->model->nodes[node].parent;
}

PartRows *
part_rows_new (const Model *model, const char *query)
{
  PartRows *rows = g_rc_box_new (PartRows);
  g_autofree char *folded = g_strstrip (g_utf8_casefold (query, -1));
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  uint32_t count = model->n_nodes;

  *rows = (PartRows){ model_ref (model), *folded != '\0', g_new (uint32_t, count), g_new0 (Range, count + 1),
                      g_new (uint32_t, count) };
  for (uint32_t node = 0; node < count; node++)
    rows->positions[node] = !rows->flat || holds_words (node_title (model, node), words)
                                ? rows->lists[list_of (rows, node)].count++
                                : NO_INDEX;
  for (uint32_t list = 0; list < count; list++)
    rows->lists[list + 1].first = rows->lists[list].first + rows->lists[list].count;
  for (uint32_t node = 0; node < count; node++)
    if (rows->positions[node] != NO_INDEX)
      rows->listed[rows->lists[list_of (rows, node)].first + rows->positions[node]] = node;
  return rows;
}

void
part_rows_unref (PartRows *rows)
{
  g_rc_box_release_full (rows, clear);
}

static TenonRow *
make_row (gpointer source, uint32_t list, guint position)
{
  PartRows *rows = source;
  uint32_t node = rows->listed[rows->lists[list].first + position];
  const TreeNode *data = &rows->model->nodes[node];
  TenonRow *row =
      tenon_row_new (g_strdup (node_title (rows->model, node)), (Selection){ SELECTION_NODE, node });

  row->tag = node;
  if (data->part != NO_INDEX)
    {
      const Part *part = &rows->model->parts[data->part];
      row->swatch = part->colour.alpha > 0 ? part->colour : palette_part (part->shape);
      row->swatch.alpha = 1;
    }
  else
    row->value = g_strdup_printf ("%u", data->parts.count);
  if (rows->lists[node].count > 0)
    row->children = tenon_rows_new (rows->lists[node].count, make_row, rows, clear, node);
  return row;
}

GListModel *
part_rows_list (PartRows *rows)
{
  return tenon_rows_new (rows->lists[rows->model->n_nodes].count, make_row, rows, clear,
                         rows->model->n_nodes);
}

GArray *
part_rows_path (const PartRows *rows, uint32_t node)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (guint));

  for (; node < rows->model->n_nodes && rows->positions[node] != NO_INDEX; node = list_of (rows, node))
    g_array_prepend_val (path, rows->positions[node]);
  return path;
}

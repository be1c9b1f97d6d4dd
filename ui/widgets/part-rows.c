#include "ui/widgets/part-rows.h"

#include "ui/render/palette.h"

struct PartRows
{
  Model *model;
  uint32_t *listed;    /* the nodes, list after list */
  Range *lists;        /* of `listed`: the children of each node, and last the top list */
  uint32_t *positions; /* of each node in its list */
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

static uint32_t
list_of (const PartRows *rows, uint32_t node)
{
  return node == 0 ? rows->model->n_nodes : rows->model->nodes[node].parent;
}

PartRows *
part_rows_new (const Model *model)
{
  PartRows *rows = g_rc_box_new (PartRows);
  uint32_t count = model->n_nodes;

  *rows = (PartRows){ model_ref (model), g_new (uint32_t, count), g_new0 (Range, count + 1),
                      g_new (uint32_t, count) };
  for (uint32_t node = 0; node < count; node++)
    rows->positions[node] = rows->lists[list_of (rows, node)].count++;
  for (uint32_t list = 0; list < count; list++)
    rows->lists[list + 1].first = rows->lists[list].first + rows->lists[list].count;
  for (uint32_t node = 0; node < count; node++)
    rows->listed[rows->lists[list_of (rows, node)].first + rows->positions[node]] = node;
  return rows;
}

void
part_rows_unref (PartRows *rows)
{
  g_rc_box_release_full (rows, clear);
}

TenonRow *
node_row_new (const Model *model, uint32_t node)
{
  const TreeNode *data = &model->nodes[node];
  TenonRow *row = tenon_row_new (g_strdup (node_title (model, node)), (Selection){ SELECTION_NODE, node });

  if (data->part != NO_INDEX)
    {
      const Part *part = &model->parts[data->part];
      row->swatch = part->colour.alpha > 0 ? part->colour : palette_part (part->shape);
      row->swatch.alpha = 1;
    }
  else
    row->value = g_strdup_printf ("%u", data->parts.count);
  return row;
}

static TenonRow *
make_row (gpointer source, uint32_t list, guint position)
{
  PartRows *rows = source;
  uint32_t node = rows->listed[rows->lists[list].first + position];
  TenonRow *row = node_row_new (rows->model, node);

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

  for (; node < rows->model->n_nodes; node = list_of (rows, node))
    g_array_prepend_val (path, rows->positions[node]);
  return path;
}

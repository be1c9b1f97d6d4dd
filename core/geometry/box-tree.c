#include "core/geometry/box-tree.h"

#include <stdlib.h>

#define LEAF_SIZE 4

typedef struct
{
  Box box;
  uint32_t index;
} Item;

/* Nodes lie in depth-first order, so a walk needs no stack: `after` skips a node's descendants. */
typedef struct
{
  Box box;
  uint32_t first, count, after;
} Node;

struct BoxTree
{
  Item *items;
  GArray *nodes;
};

/* Splits at the middle of the centres' longest side, or by count where that would be lopsided. */
static uint32_t
partition (Item *items, uint32_t count)
{
  Box centres = box_empty ();
  for (uint32_t i = 0; i < count; i++)
    centres = box_add_point (centres, box_centre (items[i].box));

  Vec3 size = vec3_sub (centres.max, centres.min);
  int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  double middle = vec3_at (box_centre (centres), axis);
  uint32_t below = 0;

  for (uint32_t i = 0; i < count; i++)
    if (vec3_at (box_centre (items[i].box), axis) < middle)
      {
        Item item = items[i];
        items[i] = items[below];
        items[below++] = item;
      }
  return CLAMP (below, count / 16 + 1, count - count / 16 - 1);
}

static void
add_nodes (BoxTree *tree, uint32_t first, uint32_t count)
{
  Node node = { box_empty (), first, count <= LEAF_SIZE ? count : 0, 0 };
  guint index = tree->nodes->len;

  for (uint32_t i = first; i < first + count; i++)
    node.box = box_union (node.box, tree->items[i].box);
  g_array_append_val (tree->nodes, node);
  if (count > LEAF_SIZE)
    {
      uint32_t below = partition (tree->items + first, count);
      add_nodes (tree, first, below);
      add_nodes (tree, first + below, count - below);
    }
  g_array_index (tree->nodes, Node, index).after = tree->nodes->len;
}

BoxTree *
box_tree_new (const Box *boxes, uint32_t count)
{
  BoxTree *tree = g_new (BoxTree, 1);
  uint32_t kept = 0;

  tree->items = g_new0 (Item, count + 1);
  tree->nodes = g_array_sized_new (FALSE, FALSE, sizeof (Node), count + 1);
  for (uint32_t i = 0; i < count; i++)
    if (!box_is_empty (boxes[i]))
      tree->items[kept++] = (Item){ boxes[i], i };
  add_nodes (tree, 0, kept);
  return tree;
}

void
box_tree_free (BoxTree *tree)
{
  if (tree == NULL)
    return;
  g_free (tree->items);
  g_array_unref (tree->nodes);
  g_free (tree);
}

static int
compare_indices (const void *a, const void *b)
{
  uint32_t left = *(const uint32_t *) a, right = *(const uint32_t *) b;
  return (left > right) - (left < right);
}

void
box_tree_query (const BoxTree *tree, Box box, GArray *found)
{
  g_array_set_size (found, 0);
  for (guint at = 0; at < tree->nodes->len;)
    {
      const Node *node = &g_array_index (tree->nodes, Node, at);
      if (!box_overlaps (node->box, box))
        {
          at = node->after;
          continue;
        }
      for (uint32_t i = node->first; i < node->first + node->count; i++)
        if (box_overlaps (tree->items[i].box, box))
          g_array_append_val (found, tree->items[i].index);
      at++;
    }
  if (found->len > 1)
    qsort (found->data, found->len, sizeof (uint32_t), compare_indices);
}

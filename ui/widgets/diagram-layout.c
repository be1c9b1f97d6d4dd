/* Stress majorisation (Gansner, Koren and North, 2004): links are drawn as far apart as they are in joints.
 */
#include "ui/widgets/diagram-layout.h"

#include <string.h>

#define N_STARTS 4
#define N_ROUNDS 80
#define N_SPREADING_ROUNDS 60

/* A joint is never drawn longer than this many times the spacing. */
#define LONGEST_EDGE 5

/* Spots nearer than this have no direction between them. */
#define COINCIDENT 1e-6

typedef double Distances[MOST_DIAGRAM_LINKS][MOST_DIAGRAM_LINKS];

guint
diagram_layout_find (const DiagramLayout *layout, uint32_t link)
{
  for (guint i = 0; i < layout->n_links; i++)
    if (layout->links[i] == link)
      return i;
  return NO_INDEX;
}

static void
add_link (DiagramLayout *layout, uint32_t link)
{
  if (layout->n_links < MOST_DIAGRAM_LINKS && diagram_layout_find (layout, link) == NO_INDEX)
    layout->links[layout->n_links++] = link;
}

/* Breadth first, and then on to the groups that are not connected with it. Links with no joint are left out.
 */
static void
gather_links (DiagramLayout *layout, const GArray *joints, uint32_t centre)
{
  uint32_t other = 0;

  add_link (layout, centre);
  for (guint next = 0; next < layout->n_links && layout->n_links < MOST_DIAGRAM_LINKS; next++)
    {
      for (guint i = 0; i < joints->len; i++)
        for (int side = 0; side < 2; side++)
          if (DIAGRAM_JOINT (joints, i)->links[side] == layout->links[next])
            add_link (layout, DIAGRAM_JOINT (joints, i)->links[!side]);
      while (next + 1 == layout->n_links && other < joints->len)
        add_link (layout, DIAGRAM_JOINT (joints, other++)->links[0]);
    }
  for (guint i = 0; i < joints->len; i++)
    {
      const uint32_t *links = DIAGRAM_JOINT (joints, i)->links;
      DiagramEdge edge = {
        i, { diagram_layout_find (layout, links[0]), diagram_layout_find (layout, links[1]) }
      };

      if (edge.ends[0] != NO_INDEX && edge.ends[1] != NO_INDEX)
        g_array_append_val (layout->edges, edge);
    }
}

/* Floyd and Warshall. Links that are not connected are as far apart as the furthest that are. */
static void
measure (const DiagramLayout *layout, Distances distances)
{
  guint n = layout->n_links;
  double longest = 1;

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < n; j++)
      distances[i][j] = i == j ? 0 : INFINITY;
  for (guint i = 0; i < layout->edges->len; i++)
    {
      const guint *ends = g_array_index (layout->edges, DiagramEdge, i).ends;
      distances[ends[0]][ends[1]] = distances[ends[1]][ends[0]] = 1;
    }
  for (guint k = 0; k < n; k++)
    for (guint i = 0; i < n; i++)
      for (guint j = 0; j < n; j++)
        distances[i][j] = MIN (distances[i][j], distances[i][k] + distances[k][j]);
  for (guint i = 0; i < n * n; i++)
    if (isfinite (distances[i / n][i % n]))
      longest = MAX (longest, distances[i / n][i % n]);
  for (guint i = 0; i < n * n; i++)
    distances[i / n][i % n] = MIN (distances[i / n][i % n], longest);
}

/* Moves each spot to where the others would have it, and returns the stress before that. */
static double
relax (Spot *spots, guint n, Distances distances)
{
  double stress = 0;

  for (guint i = 0; i < n; i++)
    {
      Spot sum = { 0, 0 };
      double weights = 0;

      for (guint j = 0; j < n; j++)
        if (j != i)
          {
            Spot away = { spots[i].x - spots[j].x, spots[i].y - spots[j].y };
            double length = sqrt (away.x * away.x + away.y * away.y) + COINCIDENT;
            double wanted = distances[i][j];
            double weight = 1 / (wanted * wanted);

            sum.x += weight * (spots[j].x + wanted * away.x / length);
            sum.y += weight * (spots[j].y + wanted * away.y / length);
            weights += weight;
            stress += weight * (length - wanted) * (length - wanted);
          }
      spots[i] = (Spot){ sum.x / weights, sum.y / weights };
    }
  return stress;
}

/* A panel is wider than high, so the longest extent goes across; a ring, which has none, stands on its first
 * joint. The first link goes to the lower left. */
static void
orient (Spot *spots, guint n)
{
  Spot mean = { 0, 0 };
  double xx = 0;
  double xy = 0;
  double yy = 0;

  for (guint i = 0; i < n; i++)
    mean = (Spot){ mean.x + spots[i].x / n, mean.y + spots[i].y / n };
  for (guint i = 0; i < n; i++)
    {
      spots[i] = (Spot){ spots[i].x - mean.x, spots[i].y - mean.y };
      xx += spots[i].x * spots[i].x;
      xy += spots[i].x * spots[i].y;
      yy += spots[i].y * spots[i].y;
    }

  bool is_round = hypot (2 * xy, xx - yy) < 0.05 * (xx + yy);
  double angle =
      is_round ? atan2 (spots[1].y - spots[0].y, spots[1].x - spots[0].x) : atan2 (2 * xy, xx - yy) / 2;
  for (guint i = 0; i < n; i++)
    spots[i] = (Spot){ spots[i].x * cos (angle) + spots[i].y * sin (angle),
                       spots[i].y * cos (angle) - spots[i].x * sin (angle) };

  Spot flip = { spots[0].x > 0 ? -1 : 1, spots[0].y < 0 ? -1 : 1 };
  for (guint i = 0; i < n; i++)
    spots[i] = (Spot){ flip.x * spots[i].x, flip.y * spots[i].y };
}

static void
arrange (DiagramLayout *layout)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  Distances distances;
  double least = INFINITY;

  measure (layout, distances);
  for (int start = 0; start < N_STARTS; start++)
    {
      Spot spots[MOST_DIAGRAM_LINKS] = { 0 };
      double stress = 0;

      for (guint i = 0; i < layout->n_links; i++)
        {
          double angle = g_rand_double_range (random, 0, 2 * M_PI);
          spots[i] = (Spot){ distances[0][i] * cos (angle), distances[0][i] * sin (angle) };
        }
      for (int round = 0; round < N_ROUNDS; round++)
        stress = relax (spots, layout->n_links, distances);
      if (stress < least)
        memcpy (layout->spots, spots, sizeof spots);
      least = MIN (least, stress);
    }
  orient (layout->spots, layout->n_links);
}

DiagramLayout *
diagram_layout_new (const GArray *joints, uint32_t centre)
{
  DiagramLayout *layout = g_new0 (DiagramLayout, 1);

  layout->edges = g_array_new (FALSE, FALSE, sizeof (DiagramEdge));
  gather_links (layout, joints, centre);
  if (layout->n_links > 1)
    arrange (layout);
  return layout;
}

void
diagram_layout_free (DiagramLayout *layout)
{
  g_array_unref (layout->edges);
  g_free (layout);
}

static void
push_apart (Spot *a, Spot *b, double spacing)
{
  double length = hypot (a->x - b->x, a->y - b->y) + COINCIDENT;
  double share = (spacing - length) / length / 2;
  Spot push = { (a->x - b->x) * share, (a->y - b->y) * share };

  if (length >= spacing)
    return;
  *a = (Spot){ a->x + push.x, a->y + push.y };
  *b = (Spot){ b->x - push.x, b->y - push.y };
}

void
diagram_layout_fit (const DiagramLayout *layout, double width, double height, double spacing,
                    Spot fitted[MOST_DIAGRAM_LINKS])
{
  Box box = box_empty ();

  for (guint i = 0; i < layout->n_links; i++)
    box = box_add_point (box, vec3 (layout->spots[i].x, layout->spots[i].y, 0));

  Vec3 middle = box_centre (box);
  Spot scale = { MIN (width / (box.max.x - box.min.x + COINCIDENT), LONGEST_EDGE * spacing),
                 MIN (height / (box.max.y - box.min.y + COINCIDENT), LONGEST_EDGE * spacing) };
  for (guint i = 0; i < layout->n_links; i++)
    fitted[i] = (Spot){ width / 2 + scale.x * (layout->spots[i].x - middle.x),
                        height / 2 + scale.y * (layout->spots[i].y - middle.y) };
  for (int round = 0; round < N_SPREADING_ROUNDS; round++)
    for (guint i = 0; i < layout->n_links; i++)
      {
        for (guint j = 0; j < layout->n_links; j++)
          if (j != i)
            push_apart (&fitted[i], &fitted[j], spacing);
        fitted[i] = (Spot){ CLAMP (fitted[i].x, 0, width), CLAMP (fitted[i].y, 0, height) };
      }
}

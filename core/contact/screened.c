#include "core/contact/store.h"
#include "core/geometry/interval.h"
#include "core/geometry/tolerances.h"

typedef struct
{
  FaceRef face;
  uint32_t contact;
} Use;

static int
compare_uses (gconstpointer a, gconstpointer b)
{
  FaceRef left = ((const Use *) a)->face, right = ((const Use *) b)->face;

  if (left.part != right.part)
    return left.part < right.part ? -1 : 1;
  return (left.face > right.face) - (left.face < right.face);
}

static Interval
height_of (const Model *model, const Contact *contact, Vec3 axis)
{
  Interval height = INTERVAL_EMPTY;

  for (uint32_t i = 0; i < contact->n_samples; i++)
    height = interval_add (height, vec3_dot (contact_sample (model, contact, i), axis));
  return height;
}

/* Among the contacts of one face, marks the clearance fits that tighter ones with other parts cover for the
 * most part. */
static void
mark_screened (const Model *model, const Contact *items, const Use *uses, guint count, bool *screened)
{
  Vec3 axis = model_carrier (model, uses[0].face).axis;
  g_autofree Interval *heights = g_new (Interval, count);

  for (guint i = 0; i < count; i++)
    heights[i] = height_of (model, &items[uses[i].contact], axis);
  for (guint i = 0; i < count; i++)
    {
      const Contact *loose = &items[uses[i].contact];
      double covered = 0;

      for (guint k = 0; loose->fit == FIT_CLEARANCE && k < count; k++)
        {
          const Contact *tight = &items[uses[k].contact];
          bool same_parts =
              tight->faces[0].part == loose->faces[0].part && tight->faces[1].part == loose->faces[1].part;
          if (!same_parts && tight->leader == uses[k].contact && tight->gap < loose->gap - TRIM_MARGIN
              && tight->wrap > M_PI)
            covered += fmax (interval_overlap (heights[i], heights[k]), 0);
        }
      screened[uses[i].contact] |= covered > interval_length (heights[i]) / 2;
    }
}

static void
remove_marked (GArray *items, const bool *marked)
{
  Contact *contacts = (Contact *) items->data;
  g_autofree uint32_t *moved = g_new0 (uint32_t, items->len + 1);
  guint kept = 0;

  for (guint i = 0; i < items->len; i++)
    if (!marked[i] && !marked[contacts[i].leader])
      {
        moved[i] = kept;
        contacts[kept] = contacts[i];
        contacts[kept].leader = moved[contacts[kept].leader];
        kept++;
      }
  g_array_set_size (items, kept);
}

void
drop_screened_fits (const Model *model, GArray *items)
{
  const Contact *contacts = (const Contact *) items->data;
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (Use));
  g_autofree bool *screened = g_new0 (bool, items->len + 1);

  for (uint32_t i = 0; i < items->len; i++)
    for (int side = 0; side < 2 && contacts[i].wrap > 0; side++)
      g_array_append_vals (uses, &(Use){ contacts[i].faces[side], i }, 1);
  g_array_sort (uses, compare_uses);

  const Use *all = (const Use *) uses->data;
  for (guint first = 0, end = 0; first < uses->len; first = end)
    {
      while (end < uses->len && face_ref_equal (all[end].face, all[first].face))
        end++;
      if (end - first > 1)
        mark_screened (model, contacts, all + first, end - first, screened);
    }
  remove_marked (items, screened);
}

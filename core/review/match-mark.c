/* A mark means the match that lies where its own lay. If there is none, the joint has moved or gone; it is
 * followed only while the model has as many like it as before, or else a review would pass from a bolt that
 * was taken out to its neighbour. */
#include "core/review/match-mark.h"

#include "core/geometry/tolerances.h"

#include <glib/gi18n.h>

/* A match is in the same place within this share of its size, or of its smallest part's: well under the pitch
 * of any row of pins. */
#define SAME_SPOT_SHARE 0.1

static const Match *
match_at (const Recognition *recognition, uint32_t index)
{
  return recognition->matches->pdata[index];
}

static const PartMark *
part_at (const MatchMark *mark, guint index)
{
  return &g_array_index (mark->parts, PartMark, index);
}

static GArray *
part_marks_new (void)
{
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (PartMark));

  g_array_set_clear_func (parts, (GDestroyNotify) part_mark_clear);
  return parts;
}

static double
size_of (const Match *match, const Contacts *contacts)
{
  double sum = 0;

  for (guint pair = 0; pair < match->definition->pairs->len; pair++)
    if (match->contacts[pair] != NO_INDEX)
      sum += contacts->items[match->contacts[pair]].area
             + pow (contacts->items[match->contacts[pair]].length, 2);
  return sqrt (sum);
}

static double
reach_of (const MatchMark *mark)
{
  double least = mark->size > 0 ? mark->size : INFINITY;

  for (guint i = 0; i < mark->parts->len; i++)
    least = fmin (least, cbrt (fabs (part_at (mark, i)->volume)));
  return fmax (SAME_SPOT_SHARE * least, LENGTH_EPSILON);
}

typedef enum
{
  BY_NAME,
  BY_NAME_OR_VOLUME,
  BY_ID,
  BY_DISTANCE, /* its name, and how far its centroid is from the joint, which no pose changes */
} PartTest;

static bool
part_passes (PartTest test, const MatchMark *mark, const PartMark *old, const Model *model,
             const Match *match, uint32_t part)
{
  const Shape *shape = model_shape (model, part);
  bool same_name = g_str_equal (old->name, model->parts[part].name);

  switch (test)
    {
    case BY_NAME:
      return same_name;
    case BY_NAME_OR_VOLUME:
      return same_name || fabs (shape->volume - old->volume) <= SAME_VOLUME_SHARE * fabs (old->volume);
    case BY_ID:
      return g_str_equal (old->id, model->parts[part].id);
    default:
      {
        double change = vec3_distance (model_centroid (model, part), match->frame.origin)
                        - vec3_distance (old->centroid, mark->place);
        return same_name && fabs (change) <= reach_of (mark);
      }
    }
}

/* In any order, since the order of a file decides which part is which body of a symmetrical definition. */
static bool
parts_pass (PartTest test, const MatchMark *mark, const Recognition *recognition, uint32_t index)
{
  const Match *match = match_at (recognition, index);
  guint count = match->definition->bodies->len;

  if (count != mark->parts->len)
    return false;

  g_autofree bool *taken = g_new0 (bool, count);
  for (guint i = 0; i < count; i++)
    {
      guint body = 0;
      while (body < count
             && (taken[body]
                 || !part_passes (test, mark, part_at (mark, i), recognition->contacts->model, match,
                                  match->parts[body])))
        body++;
      if (body == count)
        return false;
      taken[body] = true;
    }
  return true;
}

static Range
matches_named (const Recognition *recognition, const char *name)
{
  uint32_t index = recognition_find_definition (recognition, name);

  return index != NO_INDEX ? recognition->ranges[index] : (Range){ 0, 0 };
}

static GArray *
list_alike (const MatchMark *mark, const Recognition *recognition)
{
  Range range = matches_named (recognition, mark->definition);
  GArray *alike = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (uint32_t i = range.first; i < range.first + range.count; i++)
    if (parts_pass (BY_NAME, mark, recognition, i))
      g_array_append_val (alike, i);
  return alike;
}

MatchMark
match_mark_of (const Recognition *recognition, uint32_t index)
{
  const Match *match = match_at (recognition, index);
  MatchMark mark = { g_strdup (match->definition->name), part_marks_new (), match->frame.origin,
                     size_of (match, recognition->contacts) };

  for (guint i = 0; i < match->definition->bodies->len; i++)
    g_array_append_vals (mark.parts,
                         (PartMark[]){ part_mark_of (recognition->contacts->model, match->parts[i]) }, 1);

  g_autoptr (GArray) alike = list_alike (&mark, recognition);
  mark.alike = alike->len;
  return mark;
}

void
match_mark_clear (MatchMark *mark)
{
  g_free (mark->definition);
  g_array_unref (mark->parts);
}

MatchMark
match_mark_read (xmlNode *element, XmlFault *fault)
{
  MatchMark mark = { element_text (element, "feature", fault), part_marks_new () };

  mark.place.x = element_number (element, "x", fault);
  mark.place.y = element_number (element, "y", fault);
  mark.place.z = element_number (element, "z", fault);
  mark.size = element_number (element, "size", fault);
  mark.alike = element_count (element, "alike", fault);
  for (xmlNode *child = xmlFirstElementChild (element); child != NULL; child = xmlNextElementSibling (child))
    if (element_is (child, "part"))
      g_array_append_vals (mark.parts, (PartMark[]){ part_mark_read (child, fault) }, 1);
  if (mark.parts->len < 2 || mark.parts->len != xmlChildElementCount (element))
    element_fail (fault, element,
                  g_strdup (_ ("<review> must hold two or more <part> elements, and no others")));
  return mark;
}

void
match_mark_write (xmlNode *element, const MatchMark *mark)
{
  element_set_text (element, "feature", mark->definition);
  element_set_number (element, "x", mark->place.x);
  element_set_number (element, "y", mark->place.y);
  element_set_number (element, "z", mark->place.z);
  element_set_number (element, "size", mark->size);
  element_set_number (element, "alike", mark->alike);
  for (guint i = 0; i < mark->parts->len; i++)
    part_mark_write (element, part_at (mark, i));
}

/* One way to pair a mark with a match in its place. */
typedef struct
{
  double change; /* in millimetres */
  uint32_t mark, match;
} Claim;

static int
compare_claims (gconstpointer first, gconstpointer second)
{
  const Claim *a = first, *b = second;

  return (a->change > b->change) - (a->change < b->change);
}

static void
add_claims (GArray *claims, const MatchMark *marks, uint32_t index, const Recognition *recognition)
{
  const MatchMark *mark = &marks[index];
  Range range = matches_named (recognition, mark->definition);
  double reach = reach_of (mark);

  for (uint32_t i = range.first; i < range.first + range.count; i++)
    {
      double distance = vec3_distance (match_at (recognition, i)->frame.origin, mark->place);
      if (distance > reach || !parts_pass (BY_NAME_OR_VOLUME, mark, recognition, i))
        continue;

      double growth = fabs (size_of (match_at (recognition, i), recognition->contacts) - mark->size);
      double other_ids = parts_pass (BY_ID, mark, recognition, i) ? 0 : LENGTH_EPSILON;
      g_array_append_vals (claims, &(Claim){ distance + growth + other_ids, index, i }, 1);
    }
}

/* Keeps those that pass, unless none does. */
static void
narrow (GArray *alike, PartTest test, const MatchMark *mark, const Recognition *recognition)
{
  uint32_t *items = (uint32_t *) alike->data;
  guint kept = 0;

  for (guint i = 0; i < alike->len; i++)
    if (parts_pass (test, mark, recognition, items[i]))
      items[kept++] = items[i];
  if (kept > 0)
    g_array_set_size (alike, kept);
}

/* An id's number changes with the order of a file, so it only tells apart what nothing else does. */
static uint32_t
find_moved (const MatchMark *mark, const Recognition *recognition)
{
  g_autoptr (GArray) alike = list_alike (mark, recognition);

  if (alike->len != mark->alike)
    return NO_INDEX;
  narrow (alike, BY_DISTANCE, mark, recognition);
  narrow (alike, BY_ID, mark, recognition);
  return alike->len == 1 ? g_array_index (alike, uint32_t, 0) : NO_INDEX;
}

uint32_t *
match_marks_find (const MatchMark *marks, guint count, const Recognition *recognition)
{
  uint32_t *found = g_new (uint32_t, count + 1);
  g_autofree bool *taken = g_new0 (bool, recognition->matches->len + 1);
  g_autoptr (GArray) claims = g_array_new (FALSE, FALSE, sizeof (Claim));

  for (uint32_t i = 0; i < count; i++)
    {
      found[i] = NO_INDEX;
      add_claims (claims, marks, i, recognition);
    }
  g_array_sort (claims, compare_claims);
  for (guint i = 0; i < claims->len; i++)
    {
      Claim claim = g_array_index (claims, Claim, i);
      if (found[claim.mark] != NO_INDEX || taken[claim.match])
        continue;
      found[claim.mark] = claim.match;
      taken[claim.match] = true;
    }
  for (guint i = 0; i < count; i++)
    {
      uint32_t moved = found[i] == NO_INDEX ? find_moved (&marks[i], recognition) : NO_INDEX;
      if (moved == NO_INDEX || taken[moved])
        continue;
      found[i] = moved;
      taken[moved] = true;
    }
  return found;
}

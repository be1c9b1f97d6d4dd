#include "core/feature/match/plan.h"

Census
census_of (const Contacts *contacts)
{
  Census census = { 0 };

  for (uint32_t i = 0; i < contacts->n_items; i++)
    for (int side = 0; side < 2; side++)
      {
        const Contact *contact = &contacts->items[i];
        guint *counts = census.counts[model_face (contacts->model, contact->faces[side])->carrier.kind]
                                     [model_face (contacts->model, contact->faces[1 - side])->carrier.kind];
        counts[contact->kind]++;
        counts[CONTACT_ANY]++;
      }
  return census;
}

static guint
candidates_for (const Definition *definition, const Census *census, uint32_t index)
{
  const DefPair *pair = DEF_PAIR (definition, index);
  return census->counts[DEF_FACE (definition, pair->faces[0])->kind]
                       [DEF_FACE (definition, pair->faces[1])->kind][pair->kind];
}

static void
list_checks (Plan *plan)
{
  const Definition *definition = plan->definition;

  for (guint i = 0; i < definition->faces->len; i++)
    {
      g_ptr_array_add (plan->checks, g_array_new (FALSE, FALSE, sizeof (Item)));
      plan->loose[i] = true;
    }
  for (ItemKind kind = ITEM_PAIR; kind <= ITEM_CONSTRAINT; kind++)
    for (uint32_t i = 0; i < definition_count (definition, kind); i++)
      {
        uint32_t faces[MOST_ITEM_FACES];
        Item item = { kind, i };
        for (guint k = definition_item_faces (definition, item, faces); k-- > 0;)
          {
            plan->loose[faces[k]] = false;
            if (kind != ITEM_PAIR)
              g_array_append_val ((GArray *) plan->checks->pdata[faces[k]], item);
          }
      }
}

static void
merge_levels (uint32_t *levels, guint count, const uint32_t *faces)
{
  uint32_t from = levels[faces[0]], to = levels[faces[1]];

  for (guint i = 0; i < count; i++)
    levels[i] = levels[i] == from ? to : levels[i];
}

/* Shoulders are planes that are known to look the same way, and that border one wall each. */
static void
find_shoulders (Plan *plan)
{
  const Definition *definition = plan->definition;
  guint count = definition->faces->len;
  g_autofree guint *n_relations = g_new0 (guint, count + 1);

  for (guint i = 0; i < count; i++)
    plan->shoulders[i] = i + 1;
  for (guint i = 0; i < definition->pairs->len; i++)
    if (DEF_PAIR (definition, i)->kind == CONTACT_AREA)
      merge_levels (plan->shoulders, count, DEF_PAIR (definition, i)->faces);
  for (guint i = 0; i < definition->constraints->len; i++)
    if (DEF_CONSTRAINT (definition, i)->kind == CONSTRAINT_SAME_WAY)
      merge_levels (plan->shoulders, count, DEF_CONSTRAINT (definition, i)->faces);
  for (guint i = 0; i < 2 * definition->relations->len; i++)
    n_relations[DEF_RELATION (definition, i / 2)->faces[i % 2]]++;
  for (guint i = 0; i < count; i++)
    if (n_relations[i] != 1 || DEF_FACE (definition, i)->kind != CARRIER_PLANE)
      plan->shoulders[i] = 0;
}

/* A neighbour leaves a face a handful of candidates; a constraint may leave it many. */
#define RELATION_GRIP 20

/* What has been sought so far. */
typedef struct
{
  bool *faces, *bodies, *pairs;
} Reached;

/* How tightly what is already bound pins a face down. */
static guint
grip_on (const Plan *plan, const Reached *reached, uint32_t face)
{
  const GArray *checks = plan->checks->pdata[face];
  uint32_t body = DEF_FACE (plan->definition, face)->body;
  guint grip = body != NO_INDEX && reached->bodies[body] ? 1 : 0;

  if (reached->faces[face])
    return 1000;
  for (guint i = 0; i < checks->len; i++)
    {
      uint32_t faces[MOST_ITEM_FACES];
      Item item = g_array_index (checks, Item, i);
      if (definition_item_faces (plan->definition, item, faces) == 2
          && reached->faces[faces[faces[0] == face]])
        grip += item.kind == ITEM_RELATION ? RELATION_GRIP : 2;
    }
  return grip;
}

/* The rarest pair first; after that, the one that is most pinned down. */
static uint32_t
next_pair (const Plan *plan, const Census *census, const Reached *reached)
{
  const Definition *definition = plan->definition;
  uint32_t best = NO_INDEX;
  guint best_grip = 0;

  for (uint32_t i = 0; i < definition->pairs->len; i++)
    {
      if (reached->pairs[i])
        continue;

      guint grip = grip_on (plan, reached, DEF_PAIR (definition, i)->faces[0])
                   + grip_on (plan, reached, DEF_PAIR (definition, i)->faces[1]);
      if (best == NO_INDEX || grip > best_grip
          || (grip == best_grip
              && candidates_for (definition, census, i) < candidates_for (definition, census, best)))
        {
          best = i;
          best_grip = grip;
        }
    }
  return best;
}

static uint32_t
next_face (const Plan *plan, const Reached *reached)
{
  uint32_t best = NO_INDEX;

  for (uint32_t i = 0; i < plan->definition->faces->len; i++)
    if (!reached->faces[i] && !plan->loose[i]
        && (best == NO_INDEX || grip_on (plan, reached, i) > grip_on (plan, reached, best)))
      best = i;
  return best;
}

bool
face_is_paired (const Definition *definition, uint32_t face)
{
  for (guint i = 0; i < definition->pairs->len; i++)
    if (DEF_PAIR (definition, i)->faces[0] == face || DEF_PAIR (definition, i)->faces[1] == face)
      return true;
  return false;
}

/* A face of no pair that lies beside a bound face and tightens the grip on `pair`, as the tip between two
 * flanks does. Seeking it first spares trying every contact against every other. */
static uint32_t
bridge_to (const Plan *plan, const Reached *reached, const DefPair *pair)
{
  if (grip_on (plan, reached, pair->faces[0]) + grip_on (plan, reached, pair->faces[1]) >= RELATION_GRIP)
    return NO_INDEX;
  for (int side = 0; side < 2; side++)
    {
      const GArray *checks = plan->checks->pdata[pair->faces[side]];
      for (guint i = 0; i < checks->len; i++)
        {
          uint32_t faces[MOST_ITEM_FACES];
          if (definition_item_faces (plan->definition, g_array_index (checks, Item, i), faces) != 2)
            continue;

          uint32_t other = faces[faces[0] == pair->faces[side]];
          if (!reached->faces[other] && !face_is_paired (plan->definition, other)
              && grip_on (plan, reached, other) >= RELATION_GRIP)
            return other;
        }
    }
  return NO_INDEX;
}

static void
order_steps (Plan *plan, const Census *census)
{
  const Definition *definition = plan->definition;
  g_autofree bool *faces = g_new0 (bool, definition->faces->len + 1);
  g_autofree bool *bodies = g_new0 (bool, definition->bodies->len + 1);
  g_autofree bool *pairs = g_new0 (bool, definition->pairs->len + 1);
  Reached reached = { faces, bodies, pairs };

  for (Item step = { ITEM_PAIR }; (step.index = next_pair (plan, census, &reached)) != NO_INDEX;)
    {
      Item bridge = { ITEM_FACE, bridge_to (plan, &reached, DEF_PAIR (definition, step.index)) };
      if (bridge.index != NO_INDEX)
        {
          g_array_append_val (plan->steps, bridge);
          faces[bridge.index] = true;
        }
      g_array_append_val (plan->steps, step);
      plan->possible = plan->possible && candidates_for (definition, census, step.index) > 0;
      pairs[step.index] = true;
      for (int side = 0; side < 2; side++)
        {
          uint32_t face = DEF_PAIR (definition, step.index)->faces[side];
          faces[face] = bodies[DEF_FACE (definition, face)->body] = true;
        }
    }
  for (Item step = { ITEM_FACE }; (step.index = next_face (plan, &reached)) != NO_INDEX;)
    {
      g_array_append_val (plan->steps, step);
      faces[step.index] = true;
    }
}

Plan *
plan_new (const Definition *definition, const Census *census, GError **error)
{
  Algebra *algebra = algebra_new (definition, NULL, NULL, error);

  if (algebra == NULL)
    return NULL;

  Plan *plan = g_new (Plan, 1);
  *plan = (Plan){ definition,
                  algebra,
                  g_array_new (FALSE, FALSE, sizeof (Item)),
                  g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
                  g_new0 (bool, definition->faces->len + 1),
                  g_new0 (uint32_t, definition->faces->len + 1),
                  .possible = true };
  list_checks (plan);
  find_shoulders (plan);
  order_steps (plan, census);
  return plan;
}

void
plan_free (Plan *plan)
{
  if (plan == NULL)
    return;
  algebra_free (plan->algebra);
  g_array_unref (plan->steps);
  g_ptr_array_unref (plan->checks);
  g_free (plan->loose);
  g_free (plan->shoulders);
  g_free (plan);
}

guint
plan_count_broken (const Plan *plan, const double *values)
{
  guint count = 0;

  for (guint i = 0; i < plan->definition->conditions->len; i++)
    count += !expression_holds (algebra_condition (plan->algebra, i), values, NULL);
  return count;
}

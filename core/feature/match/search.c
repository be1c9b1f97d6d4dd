#include "core/feature/match/search.h"

#include "core/feature/match/recognize.h"

/* Losing a pair changes a definition more than losing all the relations of its faces. */
#define MISSING_PAIR_COST 8
#define MISSING_FACE_COST 3

/* In steps, each of which is one candidate looked at. */
#define CHECK_EFFORT 8
#define MEASURE_EFFORT 40

/* Up to this many, trying them all is quicker than looking up a shortlist. */
#define FEW_CONTACTS 8

typedef struct
{
  const Search *search;
  const Definition *definition;
  const Model *model;
  Match *match;
  guint cost, allowance, n_outsiders, n_bound_pairs;
  guint effort;
  bool stopped;
} State;

static void take_step (State *state, guint step);

static bool
lists (const uint32_t *items, guint count, uint32_t item)
{
  for (guint i = 0; i < count; i++)
    if (items[i] == item)
      return true;
  return false;
}

static bool
spend (State *state, guint effort)
{
  guint before = state->effort;

  state->effort += effort;
  if (state->effort > MOST_SEARCH_STEPS
      || (before >> 14 != state->effort >> 14 && g_cancellable_is_cancelled (state->search->cancellable)))
    state->stopped = true;
  return !state->stopped;
}

static bool
afford (State *state, guint cost)
{
  state->cost += cost;
  return state->cost <= state->allowance;
}

static bool
bind_body (State *state, uint32_t body, uint32_t part)
{
  const Search *search = state->search;
  uint32_t *parts = state->match->members.parts;
  guint n_bodies = state->definition->bodies->len;

  if (body == NO_INDEX || parts[body] != NO_INDEX)
    return body == NO_INDEX || parts[body] == part;
  if (lists (parts, n_bodies, part) || (search->parts_in_order && search->parts[body] != part))
    return false;
  if (search->n_parts > 0 && !lists (search->parts, search->n_parts, part)
      && search->n_parts + ++state->n_outsiders > n_bodies)
    return false;
  parts[body] = part;
  return true;
}

static uint32_t
wall_of (const State *state, uint32_t shoulder)
{
  const uint32_t *faces =
      DEF_RELATION (state->definition,
                    g_array_index ((GArray *) state->search->plan->checks->pdata[shoulder], Item, 0).index)
          ->faces;
  return faces[faces[0] == shoulder];
}

static bool
is_taken (const State *state, uint32_t index, FaceRef face)
{
  const uint32_t *shoulders = state->search->plan->shoulders;

  for (guint i = 0; i < state->definition->faces->len; i++)
    if (face_ref_equal (state->match->members.faces[i], face)
        && (shoulders[i] == 0 || shoulders[i] != shoulders[index]
            || wall_of (state, i) == wall_of (state, index)))
      return true;
  return false;
}

/* What it binds stays bound on failure too; the caller undoes it. */
static bool
bind_face (State *state, uint32_t index, FaceRef face)
{
  const DefFace *wanted = DEF_FACE (state->definition, index);
  const GArray *checks = state->search->plan->checks->pdata[index];
  Match *match = state->match;

  if (match->members.faces[index].part != NO_INDEX)
    return face_ref_equal (match->members.faces[index], face);
  if (!face_has_kind (wanted, state->model, face)
      || !afford (state, !face_has_sense (wanted, state->model, face))
      || !bind_body (state, wanted->body, face.part) || is_taken (state, index, face))
    return false;

  match->members.faces[index] = face;
  for (guint i = 0; i < checks->len; i++)
    {
      Item item = g_array_index (checks, Item, i);
      state->effort += item.kind == ITEM_CONSTRAINT ? CHECK_EFFORT : 1;
      if (!afford (state, match_breaks (match, state->search->contacts, item)))
        return false;
    }
  return true;
}

/* Binds up to two faces, goes on, and puts everything back. */
static void
try_faces (State *state, guint step, const uint32_t *indices, const FaceRef *faces, guint count)
{
  Match *match = state->match;
  guint cost = state->cost, n_outsiders = state->n_outsiders;
  FaceRef old_faces[2];
  uint32_t old_parts[2], bodies[2];
  bool bound = true;

  for (guint i = 0; i < count; i++)
    {
      bodies[i] = DEF_FACE (state->definition, indices[i])->body;
      old_faces[i] = match->members.faces[indices[i]];
      old_parts[i] = bodies[i] != NO_INDEX ? match->members.parts[bodies[i]] : NO_INDEX;
    }
  for (guint i = 0; bound && i < count; i++)
    bound = bind_face (state, indices[i], faces[i]);
  if (bound)
    take_step (state, step + 1);

  for (guint i = 0; i < count; i++)
    {
      match->members.faces[indices[i]] = old_faces[i];
      if (bodies[i] != NO_INDEX)
        match->members.parts[bodies[i]] = old_parts[i];
    }
  state->cost = cost;
  state->n_outsiders = n_outsiders;
}

static bool
may_play (const State *state, uint32_t index, FaceRef face)
{
  const DefFace *wanted = DEF_FACE (state->definition, index);
  FaceRef bound = state->match->members.faces[index];
  uint32_t part = state->match->members.parts[wanted->body];

  if (bound.part != NO_INDEX)
    return face_ref_equal (bound, face);
  return (part == NO_INDEX || part == face.part) && face_has_kind (wanted, state->model, face);
}

/* A bound face that a relation makes the neighbour of this one. */
static FaceRef
bound_neighbour (const State *state, uint32_t index)
{
  const GArray *checks = state->search->plan->checks->pdata[index];

  for (guint i = 0; i < checks->len && g_array_index (checks, Item, i).kind == ITEM_RELATION; i++)
    {
      const uint32_t *faces = DEF_RELATION (state->definition, g_array_index (checks, Item, i).index)->faces;
      if (state->match->members.faces[faces[faces[0] == index]].part != NO_INDEX)
        return state->match->members.faces[faces[faces[0] == index]];
    }
  return NO_FACE;
}

/* With the face on `side` of the contact as the pair's first. */
static void
try_contact (State *state, guint step, uint32_t index, uint32_t which, int side)
{
  const DefPair *pair = DEF_PAIR (state->definition, index);
  const Contact *contact = &state->search->contacts->items[which];
  FaceRef faces[2] = { contact->faces[side], contact->faces[1 - side] };
  guint cost = state->cost;

  if (may_play (state, pair->faces[0], faces[0]) && may_play (state, pair->faces[1], faces[1])
      && afford (state, pair->kind != CONTACT_ANY && pair->kind != contact->kind))
    {
      state->match->members.contacts[index] = which;
      state->n_bound_pairs++;
      try_faces (state, step, pair->faces, faces, 2);
      state->n_bound_pairs--;
      state->match->members.contacts[index] = NO_INDEX;
    }
  state->cost = cost;
}

/* False if neither of the pair's faces is bound, or beside one that is. */
static bool
try_shortlist (State *state, guint step, uint32_t index, Range range)
{
  for (int role = 0; role < 2; role++)
    {
      uint32_t face = DEF_PAIR (state->definition, index)->faces[role];
      FaceRef anchor = state->match->members.faces[face].part != NO_INDEX ? state->match->members.faces[face]
                                                                          : bound_neighbour (state, face);
      if (anchor.part == NO_INDEX)
        continue;

      const GArray *near = shortlist_near (state->search->shortlists, range, anchor);
      for (guint i = 0; i < near->len && spend (state, 1); i++)
        {
          uint32_t which = g_array_index (near, uint32_t, i);
          try_contact (state, step, index, which,
                       (state->search->contacts->items[which].faces[0].part != anchor.part) ^ role);
        }
      return true;
    }
  return false;
}

static void
try_contacts (State *state, guint step, uint32_t index, Range range)
{
  if (state->search->shortlists != NULL && range.count > FEW_CONTACTS
      && try_shortlist (state, step, index, range))
    return;
  for (uint32_t i = 2 * range.first; i < 2 * (range.first + range.count) && spend (state, 1); i++)
    try_contact (state, step, index, i / 2, (int) (i % 2));
}

static void
seek_pair (State *state, guint step, uint32_t index)
{
  const Contacts *contacts = state->search->contacts;
  const uint32_t *faces = DEF_PAIR (state->definition, index)->faces;
  uint32_t a = state->match->members.parts[DEF_FACE (state->definition, faces[0])->body];
  uint32_t b = state->match->members.parts[DEF_FACE (state->definition, faces[1])->body];

  if (a != NO_INDEX && b != NO_INDEX)
    {
      try_contacts (state, step, index, contacts_between (contacts, a, b));
      return;
    }

  uint32_t count = state->search->n_seeds;
  const uint32_t *pairs =
      a == b ? state->search->seeds : contacts_pairs_of_part (contacts, MIN (a, b), &count);
  for (uint32_t i = 0; i < count && !state->stopped; i++)
    try_contacts (state, step, index, contacts->pairs[pairs[i]].contacts);
}

static void
seek_face (State *state, guint step, uint32_t index)
{
  FaceRef beside = bound_neighbour (state, index);
  uint32_t own_body = DEF_FACE (state->definition, index)->body;

  if (beside.part != NO_INDEX)
    {
      const GArray *neighbours = neighbourhood_of (contacts_neighbourhood (state->search->contacts), beside);
      for (guint i = 0; i < neighbours->len && spend (state, 1); i++)
        try_faces (state, step, &index,
                   &(FaceRef){ beside.part, g_array_index (neighbours, Neighbour, i).face }, 1);
      return;
    }
  for (guint body = 0; body < state->definition->bodies->len; body++)
    {
      uint32_t part = own_body == NO_INDEX || own_body == body ? state->match->members.parts[body] : NO_INDEX;
      for (uint32_t i = 0;
           part != NO_INDEX && i < model_shape (state->model, part)->n_faces && spend (state, 1); i++)
        try_faces (state, step, &index, &(FaceRef){ part, i }, 1);
    }
}

static void
complete (State *state)
{
  const Search *search = state->search;
  guint cost = state->cost;

  if (state->n_bound_pairs == 0 || !spend (state, MEASURE_EFFORT * (state->definition->parameters->len + 1)))
    return;
  match_measure (state->match, search->plan, search->contacts);
  if (!search->leaves_conditions)
    cost += plan_count_broken (search->plan, state->match->members.values);
  if (cost <= state->allowance)
    {
      state->stopped = !search->found (state->match, search->data) || (search->allowance > 0 && cost == 0);
      state->allowance = cost > 0 ? cost - 1 : 0;
    }
  for (guint i = 0; i < state->definition->faces->len; i++)
    if (search->plan->loose[i])
      state->match->members.faces[i] = NO_FACE;
}

static void
take_step (State *state, guint step)
{
  const GArray *steps = state->search->plan->steps;

  if (step == steps->len)
    {
      complete (state);
      return;
    }

  Item item = g_array_index (steps, Item, step);
  guint cost = state->cost;
  if (item.kind == ITEM_PAIR)
    seek_pair (state, step, item.index);
  else
    seek_face (state, step, item.index);
  if (afford (state, item.kind == ITEM_PAIR ? MISSING_PAIR_COST : MISSING_FACE_COST) && spend (state, 1))
    take_step (state, step + 1);
  state->cost = cost;
}

bool
search_run (const Search *search)
{
  g_autoptr (Match) match = match_new (search->plan->definition);
  State state = { search, search->plan->definition, search->contacts->model, match,
                  .allowance = search->allowance };

  take_step (&state, 0);
  return state.effort <= MOST_SEARCH_STEPS;
}

static void
add_pairs_of (GArray *seeds, const Contacts *contacts, uint32_t part)
{
  uint32_t count = 0;
  const uint32_t *pairs = contacts_pairs_of_part (contacts, part, &count);

  for (uint32_t i = 0; i < count; i++)
    if (!lists ((const uint32_t *) seeds->data, seeds->len, pairs[i]))
      g_array_append_val (seeds, pairs[i]);
}

GArray *
search_seeds (const Contacts *contacts, const Definition *definition, const uint32_t *parts, guint n_parts)
{
  GArray *seeds = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (guint i = 0; i < n_parts; i++)
    add_pairs_of (seeds, contacts, parts[i]);
  /* With two bodies to spare, the first pair may lie between two further parts. */
  for (guint i = 0, own = seeds->len; definition->bodies->len >= n_parts + 2 && i < 2 * own; i++)
    add_pairs_of (seeds, contacts, contacts->pairs[g_array_index (seeds, uint32_t, i / 2)].parts[i % 2]);
  return seeds;
}

static bool
keep_latest (const Match *binding, gpointer data)
{
  Match **latest = data;

  match_free (*latest);
  *latest = match_copy (binding);
  return true;
}

/* A small allowance prunes well, so it is widened only as far as needed. */
Match *
search_nearest (const Plan *plan, const Contacts *contacts, const uint32_t *parts, guint n_parts,
                bool parts_in_order)
{
  g_autoptr (GArray) seeds = search_seeds (contacts, plan->definition, parts, n_parts);
  Match *nearest = NULL;
  Search search = { plan,       contacts,    NULL,    (const uint32_t *) seeds->data,
                    seeds->len, parts,       n_parts, parts_in_order,
                    1,          keep_latest, &nearest };
  guint everything = MISSING_PAIR_COST * plan->steps->len + plan->definition->conditions->len + 2;

  for (;;)
    {
      bool whole = search_run (&search);
      if (nearest != NULL || search.allowance >= everything)
        break;
      search.allowance = whole ? MIN (3 * search.allowance, everything) : everything;
    }
  if (nearest != NULL)
    match_finish (nearest, plan->algebra, contacts);
  return nearest;
}

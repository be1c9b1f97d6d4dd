/* One joint that fits a definition.
 *
 * A definition is a small graph of faces, which is sought in the graph of contacts. It is first ordered into
 * steps (plan.h). A backtracking search (search.h) then starts from each pair of parts that could hold it
 * (seeds.h), and is pruned by the plan's checks. A symmetrical joint fits in several ways, so one is kept for
 * each set of contacts (collector.h). The matcher knows no feature by name. */
#pragma once

#include "core/feature/definition/definition.h"
#include "core/feature/definition/measure.h"

typedef struct
{
  const Definition *definition;
  /* Private to this folder: use the functions below. */
  struct
  {
    uint32_t *parts;
    FaceRef *faces;
    uint32_t *contacts;
    double *values;
    Quantity *quantities;
  } members;
  /* The feature's frame in the world, which its faces fix: z is the first axis, or else the first plane's
   * normal; x comes from the next face that gives a direction; the origin is the middle of the contacts, on
   * the axis. */
  Placement frame;
  /* Of the first body against the others, in the world. Each row of the twist is one Freedom. */
  Mobility mobility;
  double limits[6]
               [2]; /* for each row of the twist, in millimetres or degrees; infinite where there is none */
  uint32_t within;  /* in a Recognition, the smallest larger match that has all its contacts; else NO_INDEX */
} Match;

void match_free (Match *match);

/* The parts that play the definition's bodies. Here and below, a list is borrowed. */
guint match_n_parts (const Match *match);
uint32_t match_part (const Match *match, guint body);
const uint32_t *match_parts (const Match *match);

/* The faces that play its faces. The part is NO_INDEX for a loose face that was not found, or was ambiguous.
 */
guint match_n_faces (const Match *match);
FaceRef match_face (const Match *match, guint face);
const FaceRef *match_faces (const Match *match);

/* The contacts that play its pairs. */
guint match_n_contacts (const Match *match);
uint32_t match_contact (const Match *match, guint pair);
const uint32_t *match_contacts (const Match *match);

/* The values of its parameters; NAN where one is not measured. */
guint match_n_values (const Match *match);
double match_value (const Match *match, guint parameter);
const double *match_values (const Match *match);
Quantity match_quantity (const Match *match, guint parameter);

/* Where to draw a geometric parameter or a constraint. False for other items, and for what is not measured.
 */
bool match_dimension (const Match *match, const Contacts *contacts, Item item, Dimension *dimension);

/* Whether one of its pairs is this contact, or shares a ring with it. */
bool match_has_contact (const Match *match, const Contacts *contacts, uint32_t contact);

/* Around its contacts, in the world. */
Box match_box (const Match *match, const Contacts *contacts);

/* Match.mobility, in the feature's frame. */
Mobility match_local_mobility (const Match *match, const Contacts *contacts);

/* The mobility of one of its pairs alone, in the feature's frame. */
Mobility match_pair_mobility (const Match *match, const Contacts *contacts, guint pair);

/* What the contacts of one pair, or with NO_INDEX of the whole feature, allow, whatever was edited; in the
 * feature's frame. */
Mobility match_derived_mobility (const Match *match, const Contacts *contacts, uint32_t pair);

/* A definition's load on one match, in the world. */
typedef struct
{
  Vec3 point, force, moment;
  bool carried; /* false if it would move the joint */
} PlacedLoad;

PlacedLoad match_load (const Match *match, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Match, match_free)

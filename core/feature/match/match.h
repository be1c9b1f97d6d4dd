/* One joint that fits a definition. */
#pragma once

#include "core/feature/definition/definition.h"
#include "core/feature/definition/measure.h"

typedef struct
{
  const Definition *definition;
  uint32_t *parts; /* for each body */
  FaceRef
      *faces; /* for each face; the part is NO_INDEX for a loose face that was not found, or was ambiguous */
  uint32_t *contacts; /* for each pair */
  double *values;     /* for each parameter; NAN if not measured */
  Quantity *quantities;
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

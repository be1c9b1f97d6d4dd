/* The lines along which it is worth trying to take each part out. */
#pragma once

#include "core/contact/contact.h"

#define MOST_AXES_OF_PART 12

typedef struct
{
  uint32_t axes[MOST_AXES_OF_PART]; /* the likeliest first */
  guint count;
} PartAxes;

/* Appends the lines to `axes`, as unit Vec3 and each once. The caller frees the result, which has an item for
 * each part. */
PartAxes *directions_propose (const Contacts *contacts, GArray *axes);

/* How naturally `parts` leave the others that are `present` that way: off the faces on which they rest, along
 * their holes, and away from `centre`. Higher is better. */
double direction_merit (const Contacts *contacts, const GArray *parts, const bool *present, Vec3 centre,
                        Vec3 direction);

/* What is measured on an interlock. Private to core/interlock. */
#pragma once

#include "core/interlock/elements.h"

typedef struct
{
  const Layout *layout;
  const GArray *members; /* guint: the surfaces of what is being measured */
  Interlock *interlock;
  const Element *element; /* NULL for the whole feature */
} Measuring;

typedef struct
{
  Vec3 point, normal;
} Arrow;

#define MEMBER(measuring, i) g_array_index ((measuring)->members, guint, i)

static inline const Surface *
member_surface (const Measuring *measuring, guint i)
{
  return JOINT_SURFACE (measuring->layout->joint, MEMBER (measuring, i));
}

/* Of all but the bases and ledges. */
Interval extent_of_walls (const Measuring *measuring, Vec3 direction);

/* Measured on the `main` element; without one, on the `undercut` wall. Both may be absent. */
void find_sizes (const Measuring *measuring, const Element *main, guint undercut);

/* `arrows` are the different normals of its surfaces. */
void find_escapes (const Measuring *measuring, const GArray *arrows);

/* From the first element to its nearest neighbour. */
void add_pitch (const Measuring *measuring, const Structure *structure);

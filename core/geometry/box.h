/* Boxes along the axes. */
#pragma once

#include "core/geometry/vec3.h"

typedef struct
{
  Vec3 min, max;
} Box;

static inline Box
box_empty (void)
{
  Box box = { { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY } };
  return box;
}

static inline bool
box_is_empty (Box box)
{
  return box.min.x > box.max.x;
}

static inline Box
box_union (Box a, Box b)
{
  Box box = { { a.min.x < b.min.x ? a.min.x : b.min.x, a.min.y < b.min.y ? a.min.y : b.min.y,
                a.min.z < b.min.z ? a.min.z : b.min.z },
              { a.max.x > b.max.x ? a.max.x : b.max.x, a.max.y > b.max.y ? a.max.y : b.max.y,
                a.max.z > b.max.z ? a.max.z : b.max.z } };
  return box;
}

static inline Box
box_add_point (Box box, Vec3 point)
{
  Box dot = { point, point };
  return box_union (box, dot);
}

static inline Box
box_grow (Box box, double margin)
{
  Vec3 step = vec3 (margin, margin, margin);
  Box grown = { vec3_sub (box.min, step), vec3_add (box.max, step) };
  return grown;
}

static inline bool
box_overlaps (Box a, Box b)
{
  return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y
         && a.min.z <= b.max.z && b.min.z <= a.max.z;
}

static inline Vec3
box_centre (Box box)
{
  return vec3_lerp (box.min, box.max, 0.5);
}

static inline double
box_diagonal (Box box)
{
  return box_is_empty (box) ? 0 : vec3_distance (box.min, box.max);
}

/* Whether the line passes through it between `start` and `end` times `direction` from `origin`. */
static inline bool
box_meets_line (Box box, Vec3 origin, Vec3 direction, double start, double end)
{
  for (int i = 0; i < 3; i++)
    {
      double a = (vec3_at (box.min, i) - vec3_at (origin, i)) / vec3_at (direction, i);
      double b = (vec3_at (box.max, i) - vec3_at (origin, i)) / vec3_at (direction, i);
      double near = a < b ? a : b, far = a < b ? b : a;

      start = near > start ? near : start;
      end = far < end ? far : end;
    }
  return start <= end;
}

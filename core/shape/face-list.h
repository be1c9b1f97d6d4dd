/* Lists of the faces of one shape. */
#pragma once

#include "core/model/shape.h"

/* An empty array of uint32_t. */
GArray *face_list_new (void);

/* Sorts it, and drops repeats. */
void face_list_tidy (GArray *faces);

static inline uint32_t
face_at (const GArray *faces, guint index)
{
  return g_array_index (faces, uint32_t, index);
}

/* Whether a flood goes on over `edge` into `face`. */
typedef bool (*FloodTest) (uint32_t face, const Edge *edge, gpointer data);

/* Appends the faces that pass the test and border on those in the list, and theirs in turn. */
void face_list_flood (GArray *faces, const Shape *shape, FloodTest passes, gpointer data);

/* The faces that `start` reaches through those with `open` set, itself included. Clears their flags. */
GArray *face_list_take_connected (const Shape *shape, uint32_t start, bool *open);

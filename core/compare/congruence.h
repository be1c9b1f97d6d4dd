/* Whether a rigid motion lays one shape on another, and if none does, which faces are in the way. It is the
 * surfaces that must coincide, however they are cut into faces. */
#pragma once

#include "core/compare/superposition.h"

typedef enum
{
  FACE_KEPT,
  FACE_TRIMMED, /* some of it is off the other shape, as where a hole in it has moved */
  FACE_STRAY,   /* most of it is */
} FaceFate;

typedef struct
{
  Superposition superposition; /* the best that was found; it mirrors only where that is far better */
  FaceFate *fates[2];          /* for each face of the old and of the new shape */
  guint n_trimmed, n_stray;    /* of both together */
} Congruence;

Congruence congruence_find (const Shape *before, const Shape *after);
void congruence_clear (Congruence *congruence);

/* Whether the shapes coincide in that superposition. */
bool congruence_is_whole (const Congruence *congruence);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Congruence, congruence_clear)

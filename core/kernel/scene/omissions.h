/* What a layout leaves out or doubts, put into warnings. */
#pragma once

#include "core/kernel/scene/scene.h"

G_BEGIN_DECLS

/* Of a shape that becomes the part `name`. */
void warn_of_shape (Scene *scene, const BuiltShape *built, const char *name);

/* How large some shapes are together. */
typedef struct
{
  Box box;
  double area;
  uint32_t n_faces;
} Extent;

Extent extent_empty (void);
void extent_add (Extent *extent, const Shape *shape, Transform transform);

/* Open surfaces beside solids are aids to construction, or cosmetic threads. One that is larger than the
 * solids is rather the main body, which failed to close. */
bool extent_is_larger (const Extent *surface, const Extent *solids);

void warn_of_surfaces (Scene *scene, const Extent *left_out, const char *name);

/* The hidden bodies of a whole scene. */
typedef struct
{
  uint64_t count;
  GPtrArray *names; /* the first few, each once */
} HiddenBodies;

/* `name` must outlive `hidden`. */
void hidden_bodies_add (HiddenBodies *hidden, const Member *member, const char *name);
void warn_of_hidden_bodies (Scene *scene, const HiddenBodies *hidden);

G_END_DECLS

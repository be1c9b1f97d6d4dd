/* Writes STEP entity by entity, for the habits and faults that the fixture builder cannot produce.
 * Functions give the number of the entity that they add. */
#pragma once

#include "core/model/model.h"

typedef struct
{
  GString *data;
  guint n_entities;
  guint millimetres, inches; /* contexts */
  guint origin;              /* a placement */
} Sketch;

typedef struct
{
  guint definition, representation;
} SketchProduct;

typedef enum
{
  BOX_SOUND,
  BOX_INSIDE_OUT,
  BOX_ONE_FACE_FLIPPED,
  BOX_WITHOUT_LID,
} BoxFault;

Sketch *sketch_new (void);
void sketch_free (Sketch *sketch);

guint sketch_add (Sketch *sketch, const char *format, ...) G_GNUC_PRINTF (2, 3);
guint sketch_point (Sketch *sketch, Vec3 point);
guint sketch_placement (Sketch *sketch, Vec3 origin, Vec3 z, Vec3 x);

/* A shell of polygons. `first_face` may be NULL. */
guint sketch_shell (Sketch *sketch, Vec3 min, Vec3 max, BoxFault fault, guint *first_face);

/* A solid from the origin to (1, 2, 3). */
guint sketch_brick (Sketch *sketch, const char *name);

/* `name` is spelt as in the file. `items` ends with 0, and the origin is added to them. */
SketchProduct sketch_product (Sketch *sketch, const char *name, guint context, const guint *items);

/* A product that is one brick, in millimetres. */
SketchProduct sketch_part (Sketch *sketch, const char *name);

/* A product without items. */
SketchProduct sketch_assembly (Sketch *sketch, const char *name);

/* A product whose geometry is in another file. */
SketchProduct sketch_external (Sketch *sketch, const char *name, const char *file);

/* Gives the usage. The relationship that places it is the entity before that. */
guint sketch_place (Sketch *sketch, SketchProduct assembly, SketchProduct component, const char *name,
                    guint target, bool assembly_first);
guint sketch_shift (Sketch *sketch, SketchProduct assembly, SketchProduct component, double x);

/* A transformation operator to (10, 0, 0). A negative `y_sign` mirrors. */
guint sketch_operator (Sketch *sketch, double y_sign, double scale);

/* Gives the style assignment. */
guint sketch_colour (Sketch *sketch, double red, double green, double blue);

/* The caller frees the results. `name` is for support_path. */
char *sketch_text (const Sketch *sketch);
char *sketch_write (const Sketch *sketch, const char *name);
char *write_bytes (const char *name, const void *bytes, gssize length);

/* These assert that the file opens, and keeps the model's promises. */
Model *open_path (const char *path, const OpenOptions *options);
Model *sketch_open (const Sketch *sketch);

/* Asserts that it fails with this TenonError, and a message that names the file and holds `words`. */
void assert_refused (const char *path, int code, const char *words);

/* Asserts that some warning holds both. */
void assert_warned (const Model *model, const char *subject, const char *words);

void assert_centroid (const Model *model, const char *part, Vec3 expected);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Sketch, sketch_free)

/* An opened file: shapes, the parts that place them, and the assembly tree. Immutable, so any thread may read
 * it.
 *
 * It is flat arrays that refer to each other by index, and a shape is held once however often it is placed.
 * So the block of bytes that the child process writes (blob.h) is also the cache, and its shapes are used
 * where they lie. */
#pragma once

#include "core/base/progress.h"
#include "core/model/shape.h"

#include <gio/gio.h>

G_BEGIN_DECLS

/* One placed solid. A mirrored or scaled instance has a shape of its own, so placements are always rigid. */
typedef struct
{
  const char *id;   /* unique in the file, and the same on every run: "bolt:1" */
  const char *name; /* as its author sees it in CAD: "bolt" */
  Placement placement;
  Box box; /* in the world */
  Colour colour;
  uint32_t shape;
  uint32_t node;
  uint32_t component; /* the node of the placed component that it is a solid of; its own node if it is the
                         only one */
} Part;

/* A row of the assembly tree. Nodes are in depth-first order, and node 0 is the only root. */
typedef struct
{
  const char *name;
  uint32_t parent; /* NO_INDEX for the root */
  uint32_t part;   /* NO_INDEX for an assembly, or a component of several solids */
  Range parts;     /* every part at or below this node */
} TreeNode;

typedef struct
{
  const char *encoding;     /* of raw bytes in names; NULL for UTF-8 */
  bool allow_outside_files; /* follow references that leave the assembly's folder */
  bool include_hidden;      /* read the bodies that the file marks as hidden */
} OpenOptions;

typedef struct
{
  const char *path;    /* absolute */
  OpenOptions options; /* that it was read with; the encoding is interned */
  const Shape *shapes;
  const Part *parts;
  const TreeNode *nodes;
  const char *const *warnings; /* translated sentences */
  uint32_t n_shapes, n_parts, n_nodes, n_warnings;
  Box box;
} Model;

typedef struct
{
  uint32_t part, face;
} FaceRef;

/* Reads `path` from the cache, or through the child process. Blocks. `options` may be NULL. */
Model *model_open (const char *path, const OpenOptions *options, const Progress *progress,
                   GCancellable *cancellable, GError **error);
Model *model_ref (const Model *model);
void model_unref (Model *model);

/* By id, or by a name that only one part has. Else NO_INDEX, with an error that lists the candidates. */
uint32_t model_find_part (const Model *model, const char *id_or_name, GError **error);

static inline const Shape *
model_shape (const Model *model, uint32_t part)
{
  return &model->shapes[model->parts[part].shape];
}

static inline const Face *
model_face (const Model *model, FaceRef ref)
{
  return &model_shape (model, ref.part)->faces[ref.face];
}

/* In the world. */
static inline Carrier
model_carrier (const Model *model, FaceRef ref)
{
  return carrier_place (&model_face (model, ref)->carrier, &model->parts[ref.part].placement);
}

static inline Vec3
model_centroid (const Model *model, uint32_t part)
{
  return placement_point (&model->parts[part].placement, model_shape (model, part)->centroid);
}

/* Of several parts (uint32_t) together. */
double model_parts_volume (const Model *model, const GArray *parts);
Vec3 model_parts_centroid (const Model *model, const GArray *parts);

static inline bool
face_ref_equal (FaceRef a, FaceRef b)
{
  return a.part == b.part && a.face == b.face;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Model, model_unref)

G_END_DECLS

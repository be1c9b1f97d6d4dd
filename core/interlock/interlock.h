/* Where parts lock into each other, and how. Everything is in the world, and normals are those of the first
 * part.
 *
 * Contacts become joint surfaces, and those form joint features (joint.h). Each feature is read along its
 * likely depth directions, which sorts its surfaces into bases and walls (layout.h). The best reading is
 * looked up in Das's classes (classes.h). No definition is needed, so a joint that nobody has taught is still
 * classified. */
#pragma once

#include "core/contact/contact.h"
#include "core/interlock/classes.h"

typedef enum
{
  ROLE_BASE, /* a floor, a shoulder or a round end */
  ROLE_WALL,
  ROLE_LEDGE, /* a wall that looks back from the tip, as under the head of a T */
  ROLE_BLEND, /* a chamfer or fillet that happens to touch; not counted */
  N_SURFACE_ROLES
} SurfaceRole;

/* The patch where two faces overlap. */
typedef struct
{
  FaceRef faces[2]; /* in the order of Interlock.parts */
  uint32_t contact; /* NO_INDEX for a wall that is counted across a gap */
  double gap;
  Vec3 point, normal;
  SurfaceRole role;
  bool blocking; /* swept along its normal, it meets another; else it is free */
  bool parallel; /* to the first that it meets; else inclined */
  bool repeated; /* it meets several, in different planes */
} JointSurface;

typedef struct
{
  const char *name;  /* as written in JSON: "width", "depth", "length", "diameter", "wall_angle", "pitch" */
  const char *label; /* translated */
  double value;      /* millimetres, or degrees */
  bool is_angle;
  Vec3 from, to; /* where to draw a length */
  Vec3 aside;    /* from there, away from the joint: a unit vector, or zero */
} InterlockSize;

typedef struct
{
  uint32_t parts[2]; /* the one with the tongue first */
  Arrangement arrangement;
  Walls walls;
  const InterlockClass *row;              /* NULL for the class "other" */
  GArray *surfaces;                       /* JointSurface */
  guint n_joint_surfaces;                 /* as the paper counts: a full cylinder, cone or sphere is two */
  double euler_angle;                     /* degrees */
  Vec3 euler_points[2], euler_normals[2]; /* the two normals that are furthest apart */
  Placement frame; /* at its middle; z points from the tongue's root to its tip, and x across it */
  Vec3 extent;     /* of its walls, along the axes of the frame */
  Box box;
  GArray *sizes; /* InterlockSize */
  /* Unit Vec3: the ways in which this joint lets the first part leave, and, of the frame's six, those in
   * which it holds it. */
  GArray *escapes, *holds;
  GPtrArray *notes;    /* char *: translated remarks on what is unusual */
  GPtrArray *elements; /* Interlock *, of a compound */
} Interlock;

/* Immutable. It keeps its contacts alive. */
typedef struct
{
  const Contacts *contacts;
  GPtrArray *items; /* Interlock *, by parts */
} Interlocks;

/* Blocks, and uses every core. Fails only when cancelled. */
Interlocks *interlocks_find (const Contacts *contacts, const Progress *progress, GCancellable *cancellable,
                             GError **error);
Interlocks *interlocks_ref (const Interlocks *interlocks);
void interlocks_unref (Interlocks *interlocks);

/* The item with this contact among its surfaces, or NO_INDEX. */
uint32_t interlocks_find_contact (const Interlocks *interlocks, uint32_t contact);

/* The contacts (uint32_t) of its surfaces, less the blends. The caller owns the array. */
GArray *interlock_list_contacts (const Interlock *interlock);

/* How far its walls stretch along a unit direction. */
double interlock_reach (const Interlock *interlock, Vec3 direction);

/* For interlock_class_at; N_INTERLOCK_CLASSES for the class "other". */
guint interlock_class_index (const Interlock *interlock);

/* As written in JSON: "dovetail", "other". */
const char *interlock_class_name (const Interlock *interlock);

/* Translated. */
const char *interlock_label (const Interlock *interlock);
const char *surface_role_name (SurfaceRole role);

/* What a move of the first part along `direction` is, in a translated word or two: "pull out", "slide". */
const char *interlock_direction_label (const Interlock *interlock, Vec3 direction);

/* A translated sentence each: why it has its class, and how it holds and comes apart. The caller frees them.
 */
char *interlock_reason (const Interlock *interlock);
char *interlock_describe_escape (const Interlock *interlock);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Interlocks, interlocks_unref)

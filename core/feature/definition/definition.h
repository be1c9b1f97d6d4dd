/* A kind of joint, as the tutor writes it and the recogniser seeks it. It holds no world coordinates.
 *
 * Items refer to each other by index; unused face slots are NO_INDEX. Every string is owned by its item, and
 * is freed with it. A definition that has been shared is not changed: edit a copy. */
#pragma once

#include "core/contact/contact.h"
#include "core/feature/definition/kinds.h"
#include "core/twist/screw.h"

typedef enum
{
  SENSE_ANY,
  SENSE_SOLID,  /* a shaft or a ball */
  SENSE_HOLLOW, /* a hole or a socket */
} FaceSense;

typedef struct
{
  char *name;
  CarrierKind kind;
  FaceSense sense;
  uint32_t body; /* NO_INDEX if unknown; a face of a pair always has one */
} DefFace;

/* Expressions over the parameters, in millimetres or degrees from the position as modelled. NULL for no
 * limit. */
typedef struct
{
  char *lower, *upper;
} DefLimit;

/* A twist in the feature's frame (see Match.frame), with a limit for each row. */
typedef struct
{
  /* If false, the rows only record the example, and each match derives its own from its contacts. */
  bool edited;
  Screws twist;
  DefLimit limits[6];
} DefMotion;

#define CONTACT_ANY N_CONTACT_KINDS

/* Far more than one joint has. It bounds the depth of the search. */
#define MOST_DEFINITION_FACES 1000

/* Two faces of different bodies that mate. */
typedef struct
{
  char *name;
  uint32_t faces[2];
  ContactKind kind; /* or CONTACT_ANY */
  DefMotion motion;
} DefPair;

/* Two faces of one body that are neighbours. */
typedef struct
{
  uint32_t faces[2];
  Convexity convexity;
} DefRelation;

typedef struct
{
  ConstraintKind kind;
  uint32_t faces[MOST_ITEM_FACES];
  double value;
} DefConstraint;

typedef struct
{
  char *name;
  ParameterKind kind;
  uint32_t faces[MOST_ITEM_FACES];
  char *formula; /* for PARAMETER_FORMULA, else NULL */
} DefParameter;

/* In the feature's frame, in millimetres, newtons and newton-millimetres. */
typedef struct
{
  char *name;
  Vec3 point, force, moment;
  char *time_function; /* a factor, as an expression of `t` in seconds; NULL for a steady load */
} DefLoad;

typedef struct
{
  char *name;
  char *description;     /* never NULL */
  GPtrArray *bodies;     /* char *: names */
  GArray *faces;         /* DefFace */
  GArray *pairs;         /* DefPair */
  GArray *relations;     /* DefRelation */
  GArray *constraints;   /* DefConstraint */
  GArray *parameters;    /* DefParameter, geometric and derived */
  GPtrArray *conditions; /* char *: algebraic constraints, such as "side_clearance > 0" */
  DefMotion motion;
  GArray *loads; /* DefLoad */
  /* Where it was taught, or NULL: a path, a file's name, or "sample:" and the name of a shipped sample. */
  char *example_file;
  GPtrArray *example_parts; /* char *: a part's id for each body, or none */
  GArray *comments;         /* Comment, of comments.h */
  /* char *: the comments that open and close the file that it was read from, or NULL. All its definitions
   * share them, so that they outlast any one of those. */
  GPtrArray *file_head, *file_foot;
} Definition;

#define DEF_FACE(definition, i) (&g_array_index ((definition)->faces, DefFace, i))
#define DEF_PAIR(definition, i) (&g_array_index ((definition)->pairs, DefPair, i))
#define DEF_RELATION(definition, i) (&g_array_index ((definition)->relations, DefRelation, i))
#define DEF_CONSTRAINT(definition, i) (&g_array_index ((definition)->constraints, DefConstraint, i))
#define DEF_PARAMETER(definition, i) (&g_array_index ((definition)->parameters, DefParameter, i))
#define DEF_LOAD(definition, i) (&g_array_index ((definition)->loads, DefLoad, i))

typedef enum
{
  ITEM_FACE,
  ITEM_PAIR,
  ITEM_RELATION,
  ITEM_CONSTRAINT,
  ITEM_PARAMETER,
  ITEM_CONDITION,
  ITEM_LOAD,
  N_ITEM_KINDS
} ItemKind;

typedef struct
{
  ItemKind kind;
  uint32_t index;
} Item;

Definition *definition_new (const char *name);
Definition *definition_copy (const Definition *definition);
Definition *definition_ref (const Definition *definition);
void definition_unref (Definition *definition);

/* "pin_in_hole" as "Pin in hole". The caller frees it. */
char *definition_title (const Definition *definition);

/* The path of its example, or NULL. The caller frees it. */
char *definition_example_path (const Definition *definition);
void definition_set_example_path (Definition *definition, const char *path);

/* `example_file` without its folders, on whatever system it was written; or NULL. */
const char *definition_example_name (const Definition *definition);

/* An example that is only a name, as in an exported library, gets its path if it lies beside `file`. */
void definition_find_example_beside (Definition *definition, const char *file);

guint definition_count (const Definition *definition, ItemKind kind);

/* Copies the faces that an item names, and returns how many. */
guint definition_item_faces (const Definition *definition, Item item, uint32_t faces[MOST_ITEM_FACES]);

/* The same, in place; none for a face itself. */
uint32_t *definition_item_slots (const Definition *definition, Item item, guint *count);

/* NO_INDEX if there is none. */
uint32_t definition_find_parameter (const Definition *definition, const char *name);

/* Frees the limits, and leaves an empty, unedited motion. */
void def_motion_clear (DefMotion *motion);

/* How many of an item's face slots are in use. */
guint item_face_count (const uint32_t faces[MOST_ITEM_FACES]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Definition, definition_unref)

/* The 29 classes of mechanical interlocks (Das, Tables 1 to 6). */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define N_INTERLOCK_CLASSES 29

typedef enum
{
  ARRANGEMENT_ELEMENTARY,
  ARRANGEMENT_SEQUENTIAL, /* one shape repeated side by side */
  ARRANGEMENT_MIXED,      /* one shape standing on another */
} Arrangement;

typedef enum
{
  WALLS_OPEN,   /* they leave a direction to slide along the base */
  WALLS_CLOSED, /* they surround it */
} Walls;

/* What the walls of an interlock form. A compound has the forms of all its elements. */
typedef enum
{
  FORM_PLAIN = 1 << 0,     /* parallel walls */
  FORM_TAPERED = 1 << 1,   /* walls that close in towards the tip */
  FORM_DOVETAIL = 1 << 2,  /* walls that spread towards the tip */
  FORM_ROUND_END = 1 << 3, /* a tip that is part of a cylinder */
  FORM_PIN = 1 << 4,       /* a cylinder for a wall */
  FORM_UNDERCUT = 1 << 5,  /* one overhanging wall, with none opposite */
  FORM_LEDGES = 1 << 6,    /* faces that look back from the tip, on both sides */
  FORM_STEP = 1 << 7,      /* a step on one side only */
  FORM_STAIRS = 1 << 8,    /* several such steps */
  FORM_ZIGZAG = 1 << 9,    /* two slopes in turn */
  FORM_ODD = 1 << 10,      /* anything else */
} Form;

typedef struct
{
  Arrangement arrangement;
  Walls walls;
  const char *name;  /* as written in JSON */
  const char *label; /* marked with N_() */
  guint forms,
      may_have; /* a joint is of this class if it has all of `forms`, and none but those and `may_have` */
  guint least, most;  /* joint surfaces of the usual shapes; `most` is 0 if there is no limit */
  const char *reason; /* marked with N_(): what makes a joint one of these */
} InterlockClass;

/* In the order of the paper's tables. */
const InterlockClass *interlock_class_at (guint index);

/* NULL if no row fits. */
const InterlockClass *interlock_class_of (Arrangement arrangement, Walls walls, guint forms);

/* As written in JSON, and translated for people. */
const char *arrangement_name (Arrangement arrangement);
const char *arrangement_label (Arrangement arrangement);
const char *walls_name (Walls walls);
const char *walls_label (Walls walls);

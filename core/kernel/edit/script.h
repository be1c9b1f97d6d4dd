/* How the editing process is run: tenon-edit CANDIDATE QUERY
 *
 * Its standard input is an EditHeader, followed by its EditParts, its EditOperations and its face indices.
 * If no operation fails, it writes a STEP file to KERNEL_RESULT_FD. Its standard output has these lines:
 *   input 0 PATH               a file that a source refers to, escaped as in C
 *   begin OPERATION -          before each operation, and with their count before writing
 *   fault OPERATION FAULT      with an EditFault; the rest of that operation's step is skipped
 *   error CODE CAUSE           with a TenonError and translated text */
#pragma once

#include "core/model/shape.h"

typedef enum
{
  SOURCE_CANDIDATE,
  SOURCE_QUERY,
  N_SOURCES
} EditSource;

typedef struct
{
  struct
  {
    char encoding[64]; /* empty for UTF-8 */
    uint32_t allow_outside_files, include_hidden, n_parts;
  } sources[N_SOURCES];
  uint32_t n_parts, n_operations, n_faces;
} EditHeader;

/* A part to write. The candidate's come first, in its order, and keep their places in its tree. */
typedef struct
{
  EditSource source;
  uint32_t part;
  double volume; /* before editing: tells a file that has changed since it was planned for */
  Placement placement;
} EditPart;

typedef enum
{
  EDIT_REMOVE,  /* takes `faces` away, and closes the wound with their neighbours */
  EDIT_STRETCH, /* moves all beyond `to` by `amount` along `direction`; all is plain from `from` to `to` */
  EDIT_SHIFT,   /* moves `faces` by `amount` along `direction` */
  EDIT_GROW,    /* adds `amount` of material to `faces`, at right angles to `direction` */
  /* A rod of `radius` that is swept from `from` to `to`, and reaches `amount` along `direction`. With
     `is_square`, its ends are cut off flat at those points. */
  EDIT_ADD,
  EDIT_CUT,
  N_EDIT_KINDS
} EditKind;

/* In the frame of the part's shape. */
typedef struct
{
  EditKind kind;
  uint32_t step;
  uint32_t part; /* among the EditParts */
  Vec3 from, to, direction;
  double amount, radius;
  bool is_square;
  Range faces; /* indices of the faces of the model's Shape */
} EditOperation;

typedef enum
{
  FAULT_NONE,
  FAULT_UNSOUND,   /* the part was no valid solid to begin with */
  FAULT_NOT_PLAIN, /* a neighbouring face or edge cannot follow */
  FAULT_INVALID,   /* the result would be no single valid solid */
  FAULT_MISSES,    /* a tool changes nothing */
  FAULT_CRASH,
  N_FAULTS
} EditFault;

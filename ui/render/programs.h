/* The shader programs, built for whichever of GL 3.3 and GLES 3.0 is current. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>
#include <stdbool.h>

/* As the shaders lay them out. */
typedef enum
{
  ATTRIBUTE_POSITION,
  ATTRIBUTE_DIRECTION,
  ATTRIBUTE_ITEM,
  ATTRIBUTE_PART,
  ATTRIBUTE_COLOUR,
  ATTRIBUTE_EXTRA, /* a face's own colour, or a stroke's corner */
} Attribute;

typedef enum
{
  PROGRAM_SOLID_FACES,
  PROGRAM_SOLID_EDGES,
  PROGRAM_GHOST_FACES,
  PROGRAM_GHOST_EDGES,
  PROGRAM_LIT_SURFACES,
  PROGRAM_LIT_STROKES,
  PROGRAM_PICK_SURFACES,
  PROGRAM_PICK_STROKES,
  PROGRAM_MASK,
  PROGRAM_COMPOSE,
  PROGRAM_COMPOSE_DRAFT,
  PROGRAM_CAPS, /* these two only with sections */
  PROGRAM_CAP_EDGES,
  N_PROGRAMS
} ProgramKind;

/* With `cut`, they leave out what sections cut away. */
bool programs_build (GLuint programs[N_PROGRAMS], bool cut, GError **error);
void programs_delete (GLuint programs[N_PROGRAMS]);

/* Interlocks as marks in a layer. */
#pragma once

#include "core/interlock/interlock.h"
#include "ui/render/layer.h"

/* What the colours of joint surfaces stand for: their roles, with the walls told apart by whether they block.
 */
typedef enum
{
  SHADE_BASE,
  SHADE_BLOCKING_WALL,
  SHADE_FREE_WALL,
  SHADE_LEDGE,
  SHADE_BLEND,
  N_SHADES
} Shade;

Shade shade_of (const JointSurface *surface);
Colour shade_colour (Shade shade);

/* Translated. */
const char *shade_label (Shade shade);

/* Lights the joint surfaces. */
void layer_add_interlock (Layer *layer, const Contacts *contacts, const Interlock *interlock);

/* The two normals that give the Euler angle, the ways out, and the dimensions. */
void layer_add_interlock_notes (Layer *layer, const Interlock *interlock);

/* "12 mm", "15°". The caller frees it. */
char *interlock_size_text (const InterlockSize *size);

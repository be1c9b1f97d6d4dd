/* The off-screen buffers that a frame is drawn into. */
#pragma once

#include <epoxy/gl.h>
#include <stdbool.h>

/* Each is bound to the texture unit of its number. */
typedef enum
{
  TEXTURE_SOLID,
  TEXTURE_SOLID_DEPTH,
  TEXTURE_GHOST_COLOUR,
  TEXTURE_GHOST_WEIGHT,
  TEXTURE_MASK,
  TEXTURE_LIT,
  TEXTURE_LIT_DEPTH,
  TEXTURE_IMAGE,
  TEXTURE_IDS,
  TEXTURE_IDS_DEPTH,
  N_TARGET_TEXTURES
} TargetTexture;

typedef enum
{
  TARGET_SOLID,
  TARGET_GHOST,
  TARGET_LIT,
  TARGET_MASK,  /* what is outlined */
  TARGET_IMAGE, /* the four above composed, at the view's own size */
  TARGET_IDS,   /* one pixel */
  N_TARGETS
} Target;

typedef struct
{
  GLuint textures[N_TARGET_TEXTURES];
  GLuint framebuffers[N_TARGETS];
  int width, height;
  int samples; /* along each side of a pixel, in the first four targets */
  bool has_floats;
  bool fresh; /* set by resizing: nothing has been drawn yet */
} Targets;

/* Does nothing if the size is the same. False if the driver cannot give the buffers. */
bool targets_resize (Targets *targets, int width, int height);
void targets_delete (Targets *targets);

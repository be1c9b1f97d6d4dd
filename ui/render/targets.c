#include "ui/render/targets.h"

#include <glib.h>

/* Past this, pixels are too small for their steps to show, and four samples would take a gigabyte. */
#define MOST_SUPERSAMPLED_PIXELS 4200000

#define NO_TEXTURE N_TARGET_TEXTURES

static const struct
{
  GLint internal;
  GLenum format, type;
  bool supersampled;
} formats[N_TARGET_TEXTURES] = {
  [TEXTURE_SOLID] = { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, true },
  [TEXTURE_SOLID_DEPTH] = { GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, true },
  [TEXTURE_GHOST_COLOUR] = { GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT, true },
  [TEXTURE_GHOST_WEIGHT] = { GL_R16F, GL_RED, GL_HALF_FLOAT, true },
  [TEXTURE_MASK] = { GL_R8, GL_RED, GL_UNSIGNED_BYTE, true },
  [TEXTURE_LIT] = { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, true },
  [TEXTURE_LIT_DEPTH] = { GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, true },
  [TEXTURE_IMAGE] = { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, false },
  [TEXTURE_IDS] = { GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, false },
  [TEXTURE_IDS_DEPTH] = { GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, false },
};

static const GLenum attachment_points[] = { GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1, GL_DEPTH_ATTACHMENT };

static const TargetTexture attachments[N_TARGETS][3] = {
  [TARGET_SOLID] = { TEXTURE_SOLID, NO_TEXTURE, TEXTURE_SOLID_DEPTH },
  [TARGET_GHOST] = { TEXTURE_GHOST_COLOUR, TEXTURE_GHOST_WEIGHT, TEXTURE_SOLID_DEPTH },
  [TARGET_LIT] = { TEXTURE_LIT, NO_TEXTURE, TEXTURE_LIT_DEPTH },
  [TARGET_MASK] = { TEXTURE_MASK, NO_TEXTURE, NO_TEXTURE },
  [TARGET_IMAGE] = { TEXTURE_IMAGE, NO_TEXTURE, NO_TEXTURE },
  [TARGET_IDS] = { TEXTURE_IDS, NO_TEXTURE, TEXTURE_IDS_DEPTH },
};

static void
allocate_texture (const Targets *targets, TargetTexture texture)
{
  int samples = formats[texture].supersampled ? targets->samples : 1;
  GLint filter = texture == TEXTURE_MASK ? GL_LINEAR : GL_NEAREST;
  bool one_pixel = texture == TEXTURE_IDS || texture == TEXTURE_IDS_DEPTH;
  bool as_bytes = formats[texture].type == GL_HALF_FLOAT && !targets->has_floats;

  glBindTexture (GL_TEXTURE_2D, targets->textures[texture]);
  glTexImage2D (GL_TEXTURE_2D, 0, as_bytes ? GL_RGBA8 : formats[texture].internal,
                one_pixel ? 1 : targets->width * samples, one_pixel ? 1 : targets->height * samples, 0,
                as_bytes ? GL_RGBA : formats[texture].format,
                as_bytes ? GL_UNSIGNED_BYTE : formats[texture].type, NULL);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
}

static bool
assemble_framebuffer (const Targets *targets, Target target)
{
  glBindFramebuffer (GL_FRAMEBUFFER, targets->framebuffers[target]);
  for (int i = 0; i < 3; i++)
    if (attachments[target][i] != NO_TEXTURE)
      glFramebufferTexture2D (GL_FRAMEBUFFER, attachment_points[i], GL_TEXTURE_2D,
                              targets->textures[attachments[target][i]], 0);
  glDrawBuffers (attachments[target][1] == NO_TEXTURE ? 1 : 2, attachment_points);
  return glCheckFramebufferStatus (GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

bool
targets_resize (Targets *targets, int width, int height)
{
  GLint largest = 0;
  bool complete = true;

  if (width == targets->width && height == targets->height)
    return true;
  targets_delete (targets);
  glGetIntegerv (GL_MAX_TEXTURE_SIZE, &largest);
  if (MAX (width, height) > largest)
    return false;

  targets->fresh = true;
  targets->width = width;
  targets->height = height;
  targets->samples = width * height <= MOST_SUPERSAMPLED_PIXELS && 2 * MAX (width, height) <= largest ? 2 : 1;
  targets->has_floats = epoxy_is_desktop_gl () || epoxy_has_gl_extension ("GL_EXT_color_buffer_float")
                        || epoxy_has_gl_extension ("GL_EXT_color_buffer_half_float");
  glGenTextures (N_TARGET_TEXTURES, targets->textures);
  glGenFramebuffers (N_TARGETS, targets->framebuffers);
  for (TargetTexture texture = 0; texture < N_TARGET_TEXTURES; texture++)
    allocate_texture (targets, texture);
  for (Target target = 0; target < N_TARGETS; target++)
    complete = complete && assemble_framebuffer (targets, target);
  if (!complete)
    targets_delete (targets);
  return complete;
}

void
targets_delete (Targets *targets)
{
  glDeleteFramebuffers (N_TARGETS, targets->framebuffers);
  glDeleteTextures (N_TARGET_TEXTURES, targets->textures);
  *targets = (Targets){ 0 };
}

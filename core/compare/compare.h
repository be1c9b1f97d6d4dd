/* Whether a part in one version of an assembly could replace that in another. The two need not share a frame.
 */
#pragma once

#include "core/feature/recognize.h"

typedef enum
{
  ASPECT_FORM,     /* its shape, in any pose but not mirrored */
  ASPECT_FIT,      /* features and their parameters, and other contacts */
  ASPECT_FUNCTION, /* twists, wrenches and limits */
  N_ASPECTS
} Aspect;

typedef struct
{
  Aspect aspect;
  char *text; /* a translated sentence */
  GArray
      *faces[2]; /* FaceRef: where it shows in the old and in the new version; none if it is the whole part */
} Difference;

typedef struct
{
  const Recognition *recognition;
  uint32_t part;
} Version;

/* Difference, by aspect; empty if nothing has changed. Blocks, since it seeks limits of travel. */
GArray *compare_versions (const Version versions[2]);

bool differences_touch (const GArray *differences, Aspect aspect);

/* As written in JSON, and translated. */
const char *aspect_name (Aspect aspect);
const char *aspect_label (Aspect aspect);

/* Whether a part in one version of an assembly could replace that in another. The two need not share a frame.
 *
 * Form asks whether a rigid motion lays one shape on the other (congruence.h). Fit pairs the features and
 * contacts of the two versions. Function compares what the part can do while its neighbours stand still. The
 * three are told apart because a part may change in one and keep the others. */
#pragma once

#include "core/analysis/analysis.h"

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
  const Analysis *analysis;
  uint32_t part;
} Version;

/* Difference, by aspect; empty if nothing has changed. A dismissed match is no feature, and the
 * user's joints stand for the contacts between their parts. Blocks. */
GArray *compare_versions (const Version versions[2], const Progress *progress, GCancellable *cancellable,
                          GError **error);

bool differences_touch (const GArray *differences, Aspect aspect);

/* As written in JSON, and translated. */
const char *aspect_name (Aspect aspect);
const char *aspect_label (Aspect aspect);

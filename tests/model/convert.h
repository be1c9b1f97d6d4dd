/* Writes a STEP file again in another format, with OCCT. A failure aborts. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  TARGET_BREP,
  TARGET_IGES_SOLIDS,
  TARGET_IGES_FACES, /* trimmed surfaces that share no edges, as most IGES files have them */
} TargetFormat;

void convert_step (const char *from, const char *to, TargetFormat format);

G_END_DECLS

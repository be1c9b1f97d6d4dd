/* Writes a STEP file again in another format, with OCCT. A failure aborts. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  TARGET_BREP,
  TARGET_IGES_SOLIDS,
  TARGET_IGES_FACES,  /* trimmed surfaces that share no edges, as most IGES files have them */
  TARGET_IGES_LOOSE,  /* the same in no group, and shuffled */
  TARGET_IGES_LISTED, /* solids, and for each a group "LISTED" of its outer faces */
  TARGET_IGES_TWICE,  /* solids, and their faces again as loose ones */
  /* The first solid, red with one green face and 1 inch along x: in an assembly 4 inches along z, and as an
   * instance 2 inches along y. */
  TARGET_IGES_PLACED,
} TargetFormat;

void convert_step (const char *from, const char *to, TargetFormat format);

G_END_DECLS

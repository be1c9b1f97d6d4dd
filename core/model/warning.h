/* What can be wrong with a file that still opens. The cache holds the kind, so that it suits any language. */
#pragma once

#include <glib.h>
#include <stdint.h>

G_BEGIN_DECLS

typedef enum
{
  WARNING_GARBLED_NAMES,
  WARNING_DAMAGED_ENTITIES,
  WARNING_NO_UNIT,
  WARNING_UNIT_ASSUMED,
  WARNING_UNIT_UNDEFINED,
  WARNING_HIDDEN,
  WARNING_ALL_HIDDEN,
  WARNING_EMPTY_COMPONENT,
  WARNING_NO_PLACEMENT,
  WARNING_MISSING_FILE,
  WARNING_OUTSIDE_FILE,
  WARNING_UNREADABLE_FILE,
  WARNING_FOREIGN_FILE,
  WARNING_MESH_ONLY,
  WARNING_MESHES_LEFT_OUT,
  WARNING_CSG_LEFT_OUT,
  WARNING_UNREADABLE_BODY,
  WARNING_UNREADABLE_FACES,
  WARNING_UNMESHED_FACES,
  WARNING_LEAKING_SOLID,
  WARNING_STRAY_EDGES,
  WARNING_DOUBTFUL_VOLUME,
  WARNING_OPEN_SHELL,
  WARNING_SURFACES_LEFT_OUT,
  WARNING_BARE_SURFACES,
  WARNING_UNUSED_SOLIDS,
  WARNING_DUPLICATE_PART,
  N_WARNING_KINDS
} WarningKind;

/* A translated sentence about `subject`, which is a part or a file. A tab separates two details.
 * The caller frees it. */
char *warning_sentence (WarningKind kind, const char *subject, const char *detail);

G_END_DECLS

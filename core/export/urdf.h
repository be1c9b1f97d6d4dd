/* A mechanism as a URDF robot, in metres and kilograms.
 *
 * URDF holds only a tree of joints with one freedom each, so the mechanism is first reduced to that
 * (urdf-robot.h), and the text and the meshes are written from the tree. Like the other writers of this
 * folder, it takes its results from an Analysis, so that the window and the commands write the same file. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/output/output.h"

/* Of steel, in kg/m³. */
#define DEFAULT_DENSITY 7850

typedef struct
{
  double density;          /* kg/m³, of every part */
  bool keep_idle;          /* pins and the like stay links of their own */
  const char *mesh_prefix; /* put before each mesh's path, such as "package://arm/"; may be NULL */
} UrdfOptions;

/* A joint that closes a loop, which a tree cannot hold. */
typedef struct
{
  char *links[2]; /* as named in the file */
  uint32_t parts[2];
  JointKind kind;
} UrdfCut;

typedef struct
{
  GPtrArray *files;    /* char *: the robot, then its meshes */
  GArray *cuts;        /* UrdfCut */
  GArray *merged;      /* uint32_t: idle parts that ride on a neighbour's link */
  GPtrArray *warnings; /* char *, translated; the cuts are among them */
  guint n_links, n_joints;
  double mass;
} UrdfSummary;

/* Writes the output, and the links' STL files in the folder NAME_meshes beside it. Each file is replaced
 * atomically, and the robot last. Blocks. */
UrdfSummary *urdf_export (const Analysis *analysis, const Output *output, const UrdfOptions *options,
                          const Progress *progress, GCancellable *cancellable, GError **error);
void urdf_summary_free (UrdfSummary *summary);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UrdfSummary, urdf_summary_free)

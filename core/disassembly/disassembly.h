/* How an assembly comes apart by straight moves, each checked against every part that is still there.
 *
 * The method is that of Wilson and Latombe's directional blocking graphs (blocking.h). Taking a part away
 * never hinders another, so whatever is free may go and no choice has to be taken back. Groups of parts are
 * tried only when no single one can leave. */
#pragma once

#include "core/collision/clash.h"
#include "core/motion/stated.h"

/* The work grows with the square of the number of parts. A larger assembly is refused. */
#define MOST_PARTS_TO_DISASSEMBLE 3000

typedef struct
{
  GArray *parts;      /* uint32_t, ascending: one part, or a group that leaves as one */
  Vec3 direction;     /* unit */
  GArray *directions; /* Vec3: all that were found free at this point, `direction` first */
  double distance;    /* how far it goes in an exploded view */
  uint32_t within;    /* the step that took out the group which it leaves, or NO_INDEX */
} DisassemblyStep;

/* Immutable. It keeps its contacts alive. */
typedef struct
{
  const Contacts *contacts;
  /* DisassemblyStep. The last part of the assembly, and of each group, stays and has no step. The steps that
   * take a group apart come after those of the set that it left. */
  GArray *steps;
  GPtrArray *stuck; /* GArray of uint32_t: sets that no straight move splits */
  GPtrArray *exits; /* for each part, a GArray of Vec3: where it can leave the whole assembly by itself */
  GArray *clashes;  /* Clash */
} Disassembly;

#define DISASSEMBLY_STEP(disassembly, i) (&g_array_index ((disassembly)->steps, DisassemblyStep, i))

/* A joint that the user has stated holds for as long as anything else can leave, so parts that are locked
 * together come out as one. Blocks, and uses every core. */
Disassembly *disassembly_find (const StatedJoints *stated, const Progress *progress,
                               GCancellable *cancellable, GError **error);
Disassembly *disassembly_ref (const Disassembly *disassembly);
void disassembly_unref (Disassembly *disassembly);

/* Fills one offset for each part, after `time` steps: 2.5 is half way through the third. */
void disassembly_offsets (const Disassembly *disassembly, double time, Vec3 *offsets);

/* "+X", or "(0.71, 0, -0.71)". The caller frees it. */
char *direction_describe (Vec3 direction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Disassembly, disassembly_unref)

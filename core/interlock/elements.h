/* The tongues of a joint feature, and how they stand to each other. Private to core/interlock. */
#pragma once

#include "core/interlock/layout.h"

typedef struct
{
  guint forms;
  const Span *span; /* the one that it is measured across; NULL for a round one */
  guint round;      /* its pin or round end, or NO_INDEX */
  GArray *walls;    /* guint: its surfaces, less the bases */
  Interval height;
} Element;

typedef struct
{
  Arrangement arrangement;
  guint forms;
  GArray *elements; /* Element */
} Structure;

Structure structure_of (const Layout *layout);
void structure_clear (Structure *structure);

#define ELEMENT(structure, i) (&g_array_index ((structure)->elements, Element, i))

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Structure, structure_clear)

/* Fills in all but the class, for the whole feature, or for one `element` of it. */
Interlock *interlock_measure (const Layout *layout, const Structure *structure, const Element *element);
void interlock_free (Interlock *interlock);

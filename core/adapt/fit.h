/* Laying a link of the query on its partner, to see how far each interface must move. Private to core/adapt.
 */
#pragma once

#include "core/adapt/correspondence.h"

/* What an interface fixes on its link. */
typedef enum
{
  ELEMENT_SLIDE, /* the line along which the slider's own pivot runs */
  ELEMENT_PIVOT,
  ELEMENT_POINT,
  ELEMENT_PLANE,
  ELEMENT_NONE,
} ElementKind;

typedef struct
{
  Vec3 point, axis;
  Vec3 place; /* where its faces are */
  Vec3 seat;  /* of a pivot: where on its axis the two links meet */
} Element;

/* Two corresponding interfaces, each in its own model's world. */
typedef struct
{
  uint32_t query_joint, candidate_joint;
  ElementKind kind;
  Element wanted, actual;
  Vec3 layer; /* the axis about which all the link's joints turn, or zero. Along it, the candidate is kept. */
  /* On a link whose revolute joints cross, as in an arm, their seats are part of the layout too. */
  bool is_seated;
} Interface;

#define INTERFACE_AT(array, i) (&g_array_index (array, Interface, i))

ElementKind element_kind (const GraphJoint *joint, uint32_t link);

/* Those of the corresponding joints of a link of the query. The best one to hold still comes first. */
GArray *interfaces_list (const Correspondence *correspondence, uint32_t link);

/* Adds one between joints that do not correspond, on links that do. */
void interfaces_add (GArray *interfaces, const Correspondence *correspondence, uint32_t link,
                     uint32_t query_joint, uint32_t candidate_joint);

/* What is left of a shift that matters to an interface. */
Vec3 interface_project (const Interface *interface, Vec3 shift);

/* How far the candidate's must move, and how far turn, once the query's link lies at `placement`. */
Vec3 interface_shift (const Interface *interface, const Placement *placement);
double interface_tilt (const Interface *interface, const Placement *placement);

/* The placement near `rough` with which interface `index` need not move, and one other only straight towards
 * it or away. */
Placement interfaces_align (const GArray *interfaces, guint index, const Placement *rough);

/* Fills in the anchor and the placements. */
void correspondence_place (Correspondence *correspondence);

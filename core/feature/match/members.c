/* The only way to a match's members from outside this folder. */
#include "core/feature/match/match.h"

guint
match_n_parts (const Match *match)
{
  return match->definition->bodies->len;
}

uint32_t
match_part (const Match *match, guint body)
{
  return match->members.parts[body];
}

const uint32_t *
match_parts (const Match *match)
{
  return match->members.parts;
}

guint
match_n_faces (const Match *match)
{
  return match->definition->faces->len;
}

FaceRef
match_face (const Match *match, guint face)
{
  return match->members.faces[face];
}

const FaceRef *
match_faces (const Match *match)
{
  return match->members.faces;
}

guint
match_n_contacts (const Match *match)
{
  return match->definition->pairs->len;
}

uint32_t
match_contact (const Match *match, guint pair)
{
  return match->members.contacts[pair];
}

const uint32_t *
match_contacts (const Match *match)
{
  return match->members.contacts;
}

guint
match_n_values (const Match *match)
{
  return match->definition->parameters->len;
}

double
match_value (const Match *match, guint parameter)
{
  return match->members.values[parameter];
}

const double *
match_values (const Match *match)
{
  return match->members.values;
}

Quantity
match_quantity (const Match *match, guint parameter)
{
  return match->members.quantities[parameter];
}

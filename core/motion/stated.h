/* The user's choices about joints, placed in a model, for those who need them without the whole mechanism. */
#pragma once

#include "core/motion/choices.h"

/* Two parts that the user has locked together, or given a type of joint. They need not touch. */
typedef struct
{
  uint32_t parts[2]; /* ascending */
  Mobility mobility; /* in the world */
} StatedJoint;

/* Immutable. Its contacts must outlive it. */
typedef struct
{
  const Contacts *contacts;
  GArray *joints; /* StatedJoint */
  bool *ignored;  /* for each contact */
} StatedJoints;

StatedJoints *stated_joints_new (const Contacts *contacts, const Choices *choices);
void stated_joints_free (StatedJoints *stated);

/* NULL if the user has stated none. */
const StatedJoint *stated_joint_between (const StatedJoints *stated, uint32_t a, uint32_t b);

/* What the stated joint of one of the contacts' pairs allows, or else its contacts that are not ignored. */
Mobility stated_pair_mobility (const StatedJoints *stated, uint32_t pair_index);

/* The same for a part among all its neighbours, while they stand still. */
Mobility stated_part_mobility (const StatedJoints *stated, uint32_t part);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (StatedJoints, stated_joints_free)

/* Joints to teach from, and short ways to teach and to look at the result. */
#pragma once

#include "core/feature/match/recognize.h"
#include "core/feature/teach/draft.h"
#include "tests/support/lineup.h"

/* A tongue on a plate, in its groove; `lean` as in tongue(). `chamfer`, if not 0, breaks the tongue's tip. */
void add_tongue_joint (Lineup *lineup, const char *name, double width, double lean, double chamfer);

/* A pin that stands on the floor of a slot with round ends. The slot runs along x, is 30 long between
 * centres, and 8 deep. */
void add_pin_in_slot (Lineup *lineup, const char *name, double pin, double slot);

/* A pin engaged for 8 in a blind hole, where it stands on the floor, or in a through hole. */
void add_pin_joint (Lineup *lineup, const char *name, double diameter, bool blind);

/* A draft of that name, from all the contacts among NAME.0 to NAME.(n_parts - 1). */
Draft *teach_joint (const Contacts *contacts, const char *name, guint n_parts);

Recognition *recognize_one (const Contacts *contacts, const Definition *definition);

/* The names of the joints that match, sorted and separated by spaces. */
char *joints_matching (const Contacts *contacts, const Definition *definition);

/* The one match on NAME.0. */
const Match *match_on (const Recognition *recognition, const char *name);
double match_named_value (const Match *match, const char *parameter);

#define assert_joints_matching(contacts, definition, expected)                                               \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *matching = joints_matching (contacts, definition);                                      \
    g_assert_cmpstr (matching, ==, expected);                                                                \
  }                                                                                                          \
  G_STMT_END

/* A mechanism, and one part of it, as rows. Each row's tag is its Topic. The caller owns the lists. */
#pragma once

#include "ui/tabs/joints/study.h"
#include "ui/widgets/row.h"

/* The groups at the top of mechanism_rows_new. */
enum
{
  GROUP_JOINTS,
  GROUP_LINKS,
};

GListModel *mechanism_rows_new (const Mechanism *mechanism);

/* Fills in the path to a link, a joint or a pair, and returns its depth: 0 for any other topic. */
guint mechanism_rows_path (const Mechanism *mechanism, Topic topic, guint path[3]);

/* The study's selected part: its joints, its focus once that is known, and its neighbours. */
GListModel *part_rows_of_study (const TenonStudy *study);

/* For both kinds of list: rows of the joints or the pairs with these indices (uint32_t). */
GListModel *topic_rows_new (const Mechanism *mechanism, TopicKind kind, GArray *indices);

/* Takes `title` and `children`, which may be NULL. */
TenonRow *topic_row_new (char *title, Topic topic, GListModel *children);

/* A heading with a count. Takes `children`. */
TenonRow *group_row_new (const char *title, GListModel *children);

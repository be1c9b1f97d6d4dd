/* Some groups of the draft's items as a tree, in which each can be chosen and deleted.
 *
 * It emits "chosen" when the user chooses a row, and "activated" for a double click or Enter. */
#pragma once

#include "ui/tutor/item-rows.h"
#include "ui/tutor/lesson.h"

#include <adwaita.h>

#define TENON_TYPE_ITEM_LIST (tenon_item_list_get_type ())
G_DECLARE_FINAL_TYPE (TenonItemList, tenon_item_list, TENON, ITEM_LIST, AdwBin)

/* Once. The lesson must outlive the list. The groups in `open` start expanded. */
void tenon_item_list_set_up (TenonItemList *self, TenonLesson *lesson, ItemGroups groups, ItemGroups open,
                             const char *label);

/* Makes the rows again if the draft or the units have changed; nothing is chosen then. */
void tenon_item_list_refresh (TenonItemList *self);

bool tenon_item_list_get_chosen (TenonItemList *self, Item *item);

/* Neither emits a signal. */
void tenon_item_list_choose (TenonItemList *self, Item item);
void tenon_item_list_choose_none (TenonItemList *self);

/* The tab that shows how the assembly moves, and lets the user move and correct it.
 *
 * The state and the slow work are in a study (study.h), which has no widgets. The list, the diagram, the
 * editor and the view each follow its signals. */
#pragma once

#include "ui/tabs/joints/study.h"
#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_JOINTS_TAB (tenon_joints_tab_get_type ())
G_DECLARE_FINAL_TYPE (TenonJointsTab, tenon_joints_tab, TENON, JOINTS_TAB, AdwBin)

GtkWidget *tenon_joints_tab_new (TenonDocument *document, TenonViewport *viewport);

/* Shows the joint that one of the contacts' pairs is part of, as soon as the mechanism is known. */
void tenon_joints_tab_show_pair (TenonJointsTab *self, uint32_t pair);

/* Borrowed. */
TenonStudy *tenon_joints_tab_get_study (TenonJointsTab *self);

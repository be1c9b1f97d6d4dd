/* What can be done with a study's topic: its sliders, and the choices that can be made about it. */
#pragma once

#include "ui/tabs/joints/study.h"

#include <adwaita.h>

#define TENON_TYPE_JOINT_EDITOR (tenon_joint_editor_get_type ())
G_DECLARE_FINAL_TYPE (TenonJointEditor, tenon_joint_editor, TENON, JOINT_EDITOR, AdwBin)

GtkWidget *tenon_joint_editor_new (TenonStudy *study);

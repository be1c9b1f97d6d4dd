/* A study in the viewport: links in colour, axes, the topic, the posture, and dragging. */
#pragma once

#include "ui/tabs/joints/study.h"
#include "ui/viewport/viewport.h"

#define TENON_TYPE_JOINT_VIEW (tenon_joint_view_get_type ())
G_DECLARE_FINAL_TYPE (TenonJointView, tenon_joint_view, TENON, JOINT_VIEW, GObject)

/* It acts only while `panel` is mapped, and must not outlive it. */
TenonJointView *tenon_joint_view_new (TenonStudy *study, TenonViewport *viewport, GtkWidget *panel);

/* One freedom of a joint as a slider, which drives the study's posture and follows it. */
#pragma once

#include "ui/tabs/joints/study.h"

#include <gtk/gtk.h>

#define TENON_TYPE_JOINT_SLIDER (tenon_joint_slider_get_type ())
G_DECLARE_FINAL_TYPE (TenonJointSlider, tenon_joint_slider, TENON, JOINT_SLIDER, GtkBox)

/* It is good for the study's present mechanism only. */
GtkWidget *tenon_joint_slider_new (TenonStudy *study, guint joint, guint row);

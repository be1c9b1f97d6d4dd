/* A diagram that shows a study's mechanism, and in which a click chooses the study's topic. */
#pragma once

#include "ui/tabs/joints/study.h"

#include <gtk/gtk.h>

GtkWidget *study_diagram_new (TenonStudy *study);

/* The assumptions as switches, and the user's choices as a list from which each can be taken back. */
#pragma once

#include "ui/tabs/joints/study.h"

#include <adwaita.h>

#define TENON_TYPE_CHOICES_PAGE (tenon_choices_page_get_type ())
G_DECLARE_FINAL_TYPE (TenonChoicesPage, tenon_choices_page, TENON, CHOICES_PAGE, AdwBin)

GtkWidget *tenon_choices_page_new (TenonStudy *study);

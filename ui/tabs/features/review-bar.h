/* Confirms, dismisses and annotates the selected match. It gives its window the actions review.confirm,
 * review.dismiss and review.note. */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_REVIEW_BAR (tenon_review_bar_get_type ())
G_DECLARE_FINAL_TYPE (TenonReviewBar, tenon_review_bar, TENON, REVIEW_BAR, AdwBin)

GtkWidget *tenon_review_bar_new (TenonDocument *document);

/* A card that says which faces just miss each other, with a button for the tolerance that closes them. It
 * hides itself while it has nothing to offer. */
#pragma once

#include "ui/document/document.h"

#include <adwaita.h>

#define TENON_TYPE_GAP_HINT (tenon_gap_hint_get_type ())
G_DECLARE_FINAL_TYPE (TenonGapHint, tenon_gap_hint, TENON, GAP_HINT, AdwBin)

typedef enum
{
  GAP_HINT_ALWAYS,
  GAP_HINT_WHEN_IT_MATTERS, /* a part that touches nothing would, or more is missed than touches */
} GapHintWhen;

GtkWidget *tenon_gap_hint_new (TenonDocument *document, GapHintWhen when);

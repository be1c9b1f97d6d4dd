/* A small rounded square of colour. */
#pragma once

#include "core/model/shape.h"

#include <gtk/gtk.h>

#define TENON_TYPE_SWATCH (tenon_swatch_get_type ())
G_DECLARE_FINAL_TYPE (TenonSwatch, tenon_swatch, TENON, SWATCH, GtkWidget)

GtkWidget *tenon_swatch_new (Colour colour);
void tenon_swatch_set_colour (TenonSwatch *self, Colour colour);

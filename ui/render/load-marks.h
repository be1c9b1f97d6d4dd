/* A definition's loads as arrows on a match. One that the joint cannot carry says so in its label. */
#pragma once

#include "core/feature/match/match.h"
#include "ui/render/layer.h"

void layer_add_load (Layer *layer, const Match *match, guint index);
void layer_add_loads (Layer *layer, const Match *match);

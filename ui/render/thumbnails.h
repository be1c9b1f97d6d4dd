/* The small pictures that a catalogue keeps. */
#pragma once

#include "ui/render/offscreen.h"

#define THUMBNAIL_WIDTH 208
#define THUMBNAIL_HEIGHT 144

/* A Painter, as in core/catalog/index.h, whose data is an Offscreen. */
GPtrArray *thumbnails_paint (const Model *model, const GPtrArray *parts, GCancellable *cancellable,
                             gpointer offscreen);

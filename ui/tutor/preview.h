/* A part swinging to and fro along one freedom. */
#pragma once

#include "core/twist/freedom.h"
#include "ui/viewport/viewport.h"

typedef struct Preview Preview;

/* `freedom` is in the world. `limits` are in millimetres or degrees; where one is infinite, the swing follows
 * from the joint's `size`. The panel and the viewport must outlive the preview. */
Preview *preview_start (GtkWidget *panel, TenonViewport *viewport, uint32_t part, Freedom freedom,
                        const double limits[2], double size);

/* Puts the part back, and frees the preview. */
void preview_stop (Preview *preview);

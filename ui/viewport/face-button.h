/* A flat button that names a face, and lights it in the viewport while it is pointed at or has the focus. */
#pragma once

#include "ui/viewport/viewport.h"

/* The viewport must outlive the button. `note` (nullable) follows the face's description. */
GtkWidget *face_button_new (TenonViewport *viewport, FaceRef face, const char *note);

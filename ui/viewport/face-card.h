/* The card in the viewport's corner that names the selected face, and offers the faces that it mates with. */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_FACE_CARD (tenon_face_card_get_type ())
G_DECLARE_FINAL_TYPE (TenonFaceCard, tenon_face_card, TENON, FACE_CARD, AdwBin)

/* It is a child of the viewport, and holds no reference to it. */
GtkWidget *tenon_face_card_new (TenonDocument *document, TenonViewport *viewport);

/* The model in translated words and units. The caller frees each result, which is plain text. */
#pragma once

#include "core/contact/contact.h"

/* "6.35 mm", "120.5 mm²". */
char *words_length (double millimetres);
char *words_area (double square_millimetres);

/* "hole Ø10 mm", "plane, 400 mm²". */
char *words_face (const Model *model, FaceRef face);

/* "bolt:1 – plate:1". */
char *words_parts (const Model *model, const uint32_t *parts, guint count);

/* "shaft Ø10 mm – hole Ø10 mm", "plane – plane". */
char *words_contact_faces (const Model *model, const FaceRef faces[2]);

/* "area · clearance · gap 0.3 mm · 628 mm²". */
char *words_contact (const Contact *contact);

/* Makes the first letter a capital. Takes `text`. */
char *words_capitalise (char *text);

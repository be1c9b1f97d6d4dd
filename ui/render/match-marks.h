/* Matches, measurements and freedoms as marks in a layer. */
#pragma once

#include "core/feature/match/recognize.h"
#include "core/library/library.h"
#include "ui/render/layer.h"

/* The user's choice, else one that follows from the name. `library` may be NULL. */
Colour definition_colour (const Library *library, const char *name);

/* One for each definition: as above, except that those with matches get different colours while the palette
 * lasts. The caller frees the array. */
Colour *recognition_colours (const Recognition *recognition, const Library *library);

/* Lights a match's contacts. */
void layer_add_match (Layer *layer, const Contacts *contacts, const Match *match, Colour colour);

/* Lights every match that `wanted` accepts, or all if it is NULL. Where matches share a contact, the largest
 * gives its colour. Stops early if cancelled. */
typedef bool (*MatchFilter) (const Match *match, gconstpointer data);
void layer_add_recognition (Layer *layer, const Recognition *recognition, const Colour *colours,
                            MatchFilter wanted, gconstpointer data, GCancellable *cancellable);

void layer_add_measurement (Layer *layer, uint32_t part, const Dimension *dimension, const char *label);

/* Each geometric parameter, with its name and value. */
void layer_add_match_dimensions (Layer *layer, const Contacts *contacts, const Match *match);

/* An arrow for each row of a twist that is given in the world, sized to the joint. */
void layer_add_freedoms (Layer *layer, uint32_t part, const Mobility *mobility);

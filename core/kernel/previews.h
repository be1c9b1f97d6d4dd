/* Sends the parts that are ready, again and again while bodies are built. See core/model/kernel-protocol.h.
 */
#pragma once

#include "core/kernel/scene/scene.h"

typedef struct Previews Previews;

/* Until previews_stop, nothing but bodies that are pending may change in the scene. */
Previews *previews_start (const Scene *scene);

/* Call it after each body, once that is no longer pending. */
void previews_note_body (Previews *previews);
void previews_stop (Previews *previews);

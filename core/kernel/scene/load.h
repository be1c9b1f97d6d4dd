/* Fills a scene from files. Errors give only the cause. */
#pragma once

#include "core/kernel/scene/scene.h"

G_BEGIN_DECLS

/* Takes the bytes of the scene's own file, reads them and the files that they refer to, and checks the
 * result.
 */
bool scene_load (Scene *scene, GByteArray *bytes, GError **error);

/* Gives `component` the content of the file that the one at `from` refers to, or warns. `from` is relative to
 * the assembly's folder, and empty for the scene's own file. */
void scene_follow_reference (Scene *scene, Component *component, const char *from, const char *written);

G_END_DECLS

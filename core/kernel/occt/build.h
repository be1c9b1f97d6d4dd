/* The way from C into OCCT. */
#pragma once

#include "core/kernel/scene/scene.h"

G_BEGIN_DECLS

/* Once, before bodies are built. */
void occt_start (void);

/* Fills body->shapes, and leaves it empty if nothing can be read. Different bodies may be built at once. */
void occt_build_body (Body *body);

G_END_DECLS

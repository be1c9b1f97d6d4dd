/* Reads a file as the child process does, but with a triangle in place of each body, so without OCCT. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* The blob, or NULL if the file is refused. */
GBytes *read_with_stand_ins (const uint8_t *data, size_t size);

/* A large model of two shapes: square tiles of 40 mm in a grid on the xy plane, each with four pins,
 * which are spun every way. */
#pragma once

#include "tests/fixtures/builder.h"

/* It has 5 * rows * columns parts. */
Assembly *pegboard_new (guint rows, guint columns);

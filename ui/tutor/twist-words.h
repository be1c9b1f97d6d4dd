/* One row of a twist in words. */
#pragma once

#include "core/twist/freedom.h"

/* "Turns about z", "Slides along (0.71, 0.71, 0)". The caller frees it. */
char *twist_describe (Screw twist, ScrewScale scale);

/* What to try first, shown above a sample until the user has closed it or gone on to another mode. */
#pragma once

#include "ui/shell/window.h"

void first_hint_attach (TenonWindow *window);

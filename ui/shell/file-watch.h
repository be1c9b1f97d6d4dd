/* The offer to read a file again once it has changed on disk. */
#pragma once

#include "ui/shell/window.h"

void file_watch_attach (TenonWindow *window);

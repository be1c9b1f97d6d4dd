/* Asking which model to open. */
#pragma once

#include "ui/window.h"

void file_chooser_open_model (TenonWindow *window);

/* The decisions in the open model's .tenon file that cannot be placed: the action "win.waiting" lists them,
 * and a notice tells of them when the file is opened. */
#pragma once

#include "ui/shell/window.h"

void waiting_decisions_attach (TenonWindow *window);

/* A real German locale, whether or not the system has one. */
#pragma once

#include <stdbool.h>

/* Compiles the locale into a scratch folder, which goes when the program ends. */
void german_init (void);

/* Switches this process, and those that it starts, to German or back to C. No other thread may be at work. */
void german_set (bool german);

/* The parts and assemblies of an IGES file. */
#pragma once

#include "core/kernel/scene/scene.h"

/* Adds them to `into`. False if the file is damaged or cut off. */
bool import_iges (Scene *scene, Component *into, const GByteArray *bytes);

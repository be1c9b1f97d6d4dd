/* Turned parts whose axis is curved, or that have more than one. */
#pragma once

#include "core/shape/turning.h"

/* Changes the verdict if the part has a shaft or its bore off the lathe's axis. */
void second_axes_judge (Turning *turning);

/* If the shape is a bent rod or pipe, fills in all but the lathe and the middle. Its length is measured along
 * the bends. */
bool curved_axis_judge (Turning *turning, const Survey *survey);

/* Telling a part from its twins by where it lies. For this folder only. */
#pragma once

#include "core/identity/part-mark.h"

/* The only one of `parts` (uint32_t) that has this name, digits apart, or NO_INDEX. */
uint32_t only_namesake (const Model *model, const GArray *parts, const char *name);

/* Gives the mark of `part` its twins and landmarks. */
void locate_describe (PartMark *mark, const PartsList *list, uint32_t part);

/* Which of `twins` (uint32_t) lies where the mark's part lay in the assembly, to within `reach`; or NO_INDEX.
 */
uint32_t locate_among (const PartMark *mark, const PartsList *list, const GArray *twins, double reach);

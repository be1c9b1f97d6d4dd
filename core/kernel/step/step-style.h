/* The surface colours that a STEP file gives to its entities, and which of them it hides. Immutable, so any
 * thread may read them. */
#pragma once

#include "core/kernel/step/step-file.h"
#include "core/model/shape.h"

G_BEGIN_DECLS

typedef struct StepStyles StepStyles;

StepStyles *step_styles_new (const StepFile *file);
void step_styles_free (StepStyles *styles);

/* Of a face, shell, solid, mapped item or representation. A colour that holds for one instance only belongs
 * to the entity that places the instance. Where there is none, `fallback`. */
Colour step_styles_colour (const StepStyles *styles, const StepValue *entity, Colour fallback);

/* Whether the file marks it, its style or its layer as invisible. As with colours, one instance is hidden by
 * the entity that places it. */
bool step_styles_hide (const StepStyles *styles, const StepValue *entity);

G_END_DECLS

/* Components whose geometry is in another file. */
#pragma once

#include "core/kernel/step/step-content.h"

G_BEGIN_DECLS

/* The name of the model file that a product refers to, as written, or NULL. The caller frees it. */
char *step_referred_model (const StepReader *reader, const StepValue *product);

/* The same for a file of any format, such as JT. */
char *step_referred_file (const StepReader *reader, const StepValue *product);

G_END_DECLS

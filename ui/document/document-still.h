/* A document that only shows a model which was opened elsewhere. It has no library, and recognises nothing.
 */
#pragma once

#include "ui/document/document.h"

TenonDocument *tenon_document_new_still (void);

/* Refs the model. */
void tenon_document_show_model (TenonDocument *self, const Model *model);

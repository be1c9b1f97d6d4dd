#include "ui/document/document-still.h"

#include "ui/document/document-private.h"

TenonDocument *
tenon_document_new_still (void)
{
  return g_object_new (TENON_TYPE_DOCUMENT, NULL);
}

void
tenon_document_show_model (TenonDocument *self, const Model *model)
{
  if (model != self->model)
    document_take_analysis (self, analysis_new (model, self->tolerance, NULL, DECISIONS_IGNORED));
}

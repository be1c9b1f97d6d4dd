/* One part's code, digit by digit. The chosen digit's faces are lit while the page is in view.
 *
 * "back" asks for the list of all parts. */
#pragma once

#include "ui/tabs/parts/coding.h"
#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_CODE_PAGE (tenon_code_page_get_type ())
G_DECLARE_FINAL_TYPE (TenonCodePage, tenon_code_page, TENON, CODE_PAGE, AdwBin)

TenonCodePage *tenon_code_page_new (TenonCoding *coding, TenonViewport *viewport);

/* NO_INDEX for none. Any other needs codes. Call it again whenever they change. */
void tenon_code_page_show (TenonCodePage *self, uint32_t part);

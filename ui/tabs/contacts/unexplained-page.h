/* The contacts that no definition explains, in groups that can be taught. Its property "title" counts them.
 */
#pragma once

#include "ui/viewport/viewport.h"

#include <adwaita.h>

#define TENON_TYPE_UNEXPLAINED_PAGE (tenon_unexplained_page_get_type ())
G_DECLARE_FINAL_TYPE (TenonUnexplainedPage, tenon_unexplained_page, TENON, UNEXPLAINED_PAGE, AdwBin)

GtkWidget *tenon_unexplained_page_new (TenonDocument *document, TenonViewport *viewport);

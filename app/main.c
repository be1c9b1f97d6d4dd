#include "app/application.h"
#include "core/base/paths.h"

#include <locale.h>

int
main (int argc, char **argv)
{
  (void) setlocale (LC_ALL, "");
  paths_bind_translations ();

  g_autoptr (TenonApplication) application = tenon_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}

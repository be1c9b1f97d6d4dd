#include "core/model/warning.h"

#include <glib/gi18n.h>

static const char *const sentences[N_WARNING_KINDS] = {
  [WARNING_ENCODING_GUESSED] =
      N_ ("The names in “%s” are not Unicode, and were read as %s. If they look wrong, name the encoding."),
  [WARNING_DAMAGED_ENTITIES] = N_ (
      "“%s” has damaged or missing entities, the first being %s. Something may be missing from the model."),
  [WARNING_NO_UNIT] = N_ ("“%s” states no unit of length, and was read in millimetres."),
  [WARNING_EMPTY_COMPONENT] = N_ ("The component “%s” is empty."),
  [WARNING_NO_PLACEMENT] = N_ ("The component “%s” has no placement, and lies at the origin of “%s”."),
  [WARNING_MISSING_FILE] = N_ ("The component “%s” is left out: its file “%s” is missing."),
  [WARNING_OUTSIDE_FILE] = N_ ("The component “%s” is left out: its file “%s” lies outside the assembly's "
                               "folder. Allow outside files to read it."),
  [WARNING_UNREADABLE_FILE] = N_ ("The component “%s” is left out: %s."),
  [WARNING_MESH_ONLY] = N_ ("“%s” is left out: it holds only triangles. Export it again with exact geometry "
                            "(B-rep) instead of tessellation."),
  [WARNING_UNREADABLE_BODY] = N_ ("A body of “%s” is left out: its geometry could not be read."),
  [WARNING_UNREADABLE_FACES] = N_ ("“%s” lacks faces that could not be read (%s)."),
  [WARNING_UNMESHED_FACES] = N_ ("“%s” has faces that could not be meshed (%s). They are not drawn."),
  [WARNING_LEAKING_SOLID] = N_ ("The faces of “%s” do not close, so its volume may be wrong."),
  [WARNING_OPEN_SHELL] = N_ ("“%s” is a surface that is not closed, so it has no volume."),
  [WARNING_SURFACES_LEFT_OUT] = N_ ("“%s” has loose surfaces that bound no solid. They are left out."),
  [WARNING_UNUSED_SOLIDS] = N_ ("“%s” has solids that belong to no component (%s). They are left out."),
  [WARNING_DUPLICATE_PART] = N_ ("“%s” lies in the same place as “%s”, and has the same shape."),
};

char *
warning_sentence (WarningKind kind, const char *subject, const char *detail)
{
  return g_strdup_printf (_ (sentences[kind]), subject, detail);
}

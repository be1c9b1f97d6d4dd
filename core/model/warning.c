#include "core/model/warning.h"

#include <glib/gi18n.h>

static const char *const sentences[N_WARNING_KINDS] = {
  [WARNING_GARBLED_NAMES] =
      N_ ("Some names in “%s” are not valid %s, so they show “�” for some letters. Name the file's encoding "
          "under Reading Options, or with --encoding NAME --remember."),
  [WARNING_DAMAGED_ENTITIES] = N_ (
      "“%s” has damaged or missing entities, the first being %s. Something may be missing from the model."),
  [WARNING_NO_UNIT] = N_ ("“%s” states no unit of length, and was read in millimetres."),
  [WARNING_UNIT_ASSUMED] = N_ ("“%s” states no unit of length. It was read in that of the rest of the file, "
                               "%s mm, so its size may be wrong."),
  [WARNING_UNIT_UNDEFINED] =
      N_ ("“%s” has a unit of length, “%s”, that the file does not define properly. It "
          "was read as %s mm, so its size may be wrong."),
  [WARNING_HIDDEN] = N_ ("“%s” has hidden bodies (%s), which are left out: %s. To have them back, include "
                         "hidden bodies under Reading Options, or with --include-hidden."),
  [WARNING_ALL_HIDDEN] = N_ ("“%s” marks all of its bodies as hidden. They were read all the same."),
  [WARNING_EMPTY_COMPONENT] = N_ ("The component “%s” is empty."),
  [WARNING_NO_PLACEMENT] = N_ ("The component “%s” has no placement, and lies at the origin of “%s”."),
  [WARNING_MISSING_FILE] = N_ ("The component “%s” is left out: its file “%s” is missing."),
  [WARNING_OUTSIDE_FILE] = N_ ("The component “%s” is left out: its file “%s” lies outside the assembly's "
                               "folder. Allow outside files to read it."),
  [WARNING_UNREADABLE_FILE] = N_ ("The component “%s” is left out: %s."),
  [WARNING_FOREIGN_FILE] = N_ ("The component “%s” is left out: it only refers to “%s”, which is not a STEP, "
                               "IGES or BREP file. Export again with the geometry included."),
  [WARNING_MESH_ONLY] = N_ ("“%s” is left out: it holds only triangles. Export it again with exact geometry "
                            "(B-rep) instead of tessellation."),
  [WARNING_MESHES_LEFT_OUT] =
      N_ ("“%s” has bodies that are only triangles (%s). They are left out. Export it "
          "again with exact geometry (B-rep) instead of tessellation."),
  [WARNING_CSG_LEFT_OUT] = N_ ("“%s” has CSG or swept solids (%s), which have no faces in the file. They are "
                               "left out. Export it again as B-rep."),
  [WARNING_UNREADABLE_BODY] =
      N_ ("“%s” has bodies whose geometry could not be read (%s). They are left out."),
  [WARNING_UNREADABLE_FACES] =
      N_ ("“%s” lacks faces that could not be read (%s), so its volume may be wrong."),
  [WARNING_UNMESHED_FACES] =
      N_ ("“%s” has faces that could not be meshed (%s). They are not drawn, and its volume may be wrong."),
  [WARNING_LEAKING_SOLID] = N_ ("The faces of “%s” do not close, so its volume may be wrong."),
  [WARNING_STRAY_EDGES] =
      N_ ("“%s” has vertices or edges that lie off their faces, by up to %s mm, so its volume may be wrong."),
  [WARNING_DOUBTFUL_VOLUME] =
      N_ ("The faces of “%s” enclose %s mm³ and its mesh %s mm³, so its volume may be wrong."),
  [WARNING_OPEN_SHELL] = N_ ("“%s” is a surface that is not closed, so it has no volume."),
  [WARNING_SURFACES_LEFT_OUT] =
      N_ ("“%s” has loose surfaces that bound no solid (faces: %s, area: %s mm²). They are left out."),
  [WARNING_BARE_SURFACES] =
      N_ ("“%s” has loose surfaces that are in no shell (%s). They are left out. Export it again as solids."),
  [WARNING_UNUSED_SOLIDS] = N_ ("“%s” has solids that belong to no component (%s). They are left out."),
  [WARNING_DUPLICATE_PART] = N_ ("“%s” lies in the same place as “%s”, and has the same shape."),
  [WARNING_UNREAD_ENTITY] =
      N_ ("“%s” has an IGES entity that Tenon does not read (%s). It is left out. Export "
          "again as one file of B-rep solids or trimmed surfaces."),
  [WARNING_ENDLESS_SURFACE] =
      N_ ("“%s” has surfaces without bounds, such as datum planes. They are left out."),
  [WARNING_DISTORTED] = N_ ("“%s” is left out: its placement shears it, or scales it unevenly."),
};

char *
warning_sentence (WarningKind kind, const char *subject, const char *detail)
{
  const char *tab = strchr (detail, '\t');
  g_autofree char *first = tab != NULL ? g_strndup (detail, (gsize) (tab - detail)) : g_strdup (detail);

  return g_strdup_printf (_ (sentences[kind]), subject, first, tab != NULL ? tab + 1 : "");
}

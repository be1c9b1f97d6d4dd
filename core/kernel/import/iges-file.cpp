#include "core/kernel/import/iges-file.hpp"

#include "core/geometry/tolerances.h"
#include "core/kernel/step/step-text.h"

#include <IGESBasic_Group.hxx>
#include <IGESBasic_Name.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESData_ColorEntity.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_TransfEntity.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <IGESGraph_Color.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESSolid_ManifoldSolid.hxx>
#include <IGESSolid_Shell.hxx>
#include <IGESSolid_SolidAssembly.hxx>
#include <IGESSolid_SolidInstance.hxx>
#include <IGESToBRep.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <gp_GTrsf.hxx>
#include <sys/mman.h>
#include <unistd.h>

namespace
{

constexpr int ASSOCIATIVITY = 402;

/* The entities that hold or place bodies in ways that OCCT does not build. */
const struct
{
  int first, last;
  const char *word;
} unread_types[] = {
  { 150, 168, "CSG" },
  { 180, 180, "CSG" },
  { 412, 414, "Array Subfigure" },
  { 416, 416, "External Reference" },
  { 420, 420, "Network Subfigure" },
};

const char *
unread_word (const Entity &entity)
{
  for (const auto &types : unread_types)
    if (entity->TypeNumber () >= types.first && entity->TypeNumber () <= types.last)
      return types.word;
  return nullptr;
}

template <typename Type>
const Type *
as (const Handle (Standard_Transient) & entity)
{
  return dynamic_cast<const Type *> (entity.get ());
}

Role
role_of_type (const Entity &entity)
{
  if (as<IGESBasic_Group> (entity) != nullptr)
    return entity->HasTransf () ? Role::MOVED_GROUP : Role::GROUP;
  if (as<IGESBasic_SubfigureDef> (entity) != nullptr)
    return Role::DEFINITION;
  if (as<IGESBasic_SingularSubfigure> (entity) != nullptr || as<IGESSolid_SolidInstance> (entity) != nullptr)
    return Role::INSTANCE;
  if (as<IGESSolid_SolidAssembly> (entity) != nullptr)
    return Role::ASSEMBLY;
  if (as<IGESSolid_ManifoldSolid> (entity) != nullptr)
    return Role::SOLID;
  if (IGESToBRep::IsTopoSurface (entity) || as<IGESSolid_Shell> (entity) != nullptr
      || as<IGESSolid_Face> (entity) != nullptr)
    return Role::SURFACE;
  return unread_word (entity) != nullptr ? Role::UNREAD : Role::NOTHING;
}

/* The last line of an IGES file is its terminate section. */
bool
is_whole (const GByteArray *bytes)
{
  guint tail = std::min (bytes->len, 1024U);
  g_autofree char *end = g_strndup (reinterpret_cast<const char *> (bytes->data) + bytes->len - tail, tail);

  return g_regex_match_simple ("S[ \\d]{7}G[ \\d]{7}D[ \\d]{7}P[ \\d]{7}", end, G_REGEX_RAW,
                               G_REGEX_MATCH_DEFAULT);
}

/* A subfigure's own name comes first, then the name property, then the eight letters of the label. */
Handle (TCollection_HAsciiString) raw_name (const Entity &entity)
{
  const auto *definition = as<IGESBasic_SubfigureDef> (entity);

  if (definition != nullptr && !definition->Name ().IsNull () && !definition->Name ()->IsEmpty ())
    return definition->Name ();
  for (Interface_EntityIterator properties = entity->Properties (); properties.More (); properties.Next ())
    if (const auto *name = as<IGESBasic_Name> (properties.Value ()))
      return name->Value ();
  return entity->ShortLabel ();
}

} // namespace

/* OCCT reads IGES only from a file, and these bytes may have been unpacked. */
bool
IgesFile::parse (const GByteArray *bytes, const char *names_encoding)
{
  int descriptor = is_whole (bytes) ? memfd_create ("iges", MFD_CLOEXEC) : -1;

  if (descriptor < 0)
    return false;

  std::string path = "/proc/self/fd/" + std::to_string (descriptor);
  bool read = write (descriptor, bytes->data, bytes->len) == (ssize_t) bytes->len
              && reader.ReadFile (path.c_str ()) == IFSelect_RetDone;
  close (descriptor);
  encoding = names_encoding;
  model = reader.IGESModel ();
  return read && !model.IsNull ();
}

std::vector<Entity>
IgesFile::entities () const
{
  std::vector<Entity> all;

  for (int i = 1; i <= model->NbEntities (); i++)
    all.push_back (model->Entity (i));
  return all;
}

Role
IgesFile::role (const Entity &entity) const
{
  Role role = role_of_type (entity);

  return role != Role::NOTHING && model->IsErrorEntity (model->Number (entity)) ? Role::DAMAGED : role;
}

std::vector<Entity>
IgesFile::members (const Entity &entity) const
{
  std::vector<Entity> listed;

  if (role (entity) == Role::DAMAGED)
    return listed;
  if (const auto *group = as<IGESBasic_Group> (entity))
    for (int i = 1; i <= group->NbEntities (); i++)
      listed.push_back (group->Entity (i));
  else if (const auto *definition = as<IGESBasic_SubfigureDef> (entity))
    for (int i = 1; i <= definition->NbEntities (); i++)
      listed.push_back (definition->AssociatedEntity (i));
  else if (const auto *assembly = as<IGESSolid_SolidAssembly> (entity))
    for (int i = 1; i <= assembly->NbItems (); i++)
      listed.push_back (assembly->Item (i));
  else if (const auto *subfigure = as<IGESBasic_SingularSubfigure> (entity))
    listed.emplace_back (subfigure->Subfigure ());
  else if (const auto *instance = as<IGESSolid_SolidInstance> (entity))
    listed.push_back (instance->Entity ());
  listed.erase (std::remove (listed.begin (), listed.end (), Entity ()), listed.end ());
  return listed;
}

bool
IgesFile::is_constituent (const Entity &entity) const
{
  for (Interface_EntityIterator users = reader.WS ()->Graph ().Sharings (entity); users.More ();
       users.Next ())
    {
      Entity user = Entity::DownCast (users.Value ());
      Role role = role_of_type (user);
      bool only_lists = role == Role::NOTHING && user->TypeNumber () == ASSOCIATIVITY;

      if (!only_lists
          && (role == Role::NOTHING || role == Role::SURFACE || role == Role::SOLID || role == Role::UNREAD))
        return true;
    }
  return false;
}

std::vector<Entity>
IgesFile::faces (const Entity &entity)
{
  std::vector<Handle (IGESSolid_Shell)> shells = { Handle (IGESSolid_Shell)::DownCast (entity) };
  std::vector<Entity> found;

  if (const auto *solid = as<IGESSolid_ManifoldSolid> (entity))
    {
      shells = { solid->Shell () };
      for (int i = 1; i <= solid->NbVoidShells (); i++)
        shells.push_back (solid->VoidShell (i));
    }
  for (const Handle (IGESSolid_Shell) & shell : shells)
    for (int i = 1; !shell.IsNull () && i <= shell->NbFaces (); i++)
      if (!shell->Face (i).IsNull ())
        found.emplace_back (shell->Face (i));
  return found;
}

std::string
IgesFile::name (const Entity &entity) const
{
  Handle (TCollection_HAsciiString) raw = raw_name (entity);

  if (raw.IsNull ())
    return "";

  char *converted = encoding != nullptr
                        ? g_convert (raw->ToCString (), -1, "UTF-8", encoding, nullptr, nullptr, nullptr)
                        : nullptr;
  g_autofree char *text = text_take_as_name (converted != nullptr ? converted : g_strdup (raw->ToCString ()));
  return text;
}

/* Of those that can name a part. */
bool
IgesFile::has_garbled_names () const
{
  std::vector<Entity> all = entities ();

  return std::any_of (all.begin (), all.end (), [&] (const Entity &entity) {
    Role own = role (entity);
    return own != Role::NOTHING && own != Role::SURFACE && own != Role::DAMAGED
           && name (entity).find ("\uFFFD") != std::string::npos;
  });
}

Colour
IgesFile::colour (const Entity &entity)
{
  static const Colour numbered[] = { {},
                                     { 0, 0, 0, 1 },
                                     { 1, 0, 0, 1 },
                                     { 0, 1, 0, 1 },
                                     { 0, 0, 1, 1 },
                                     { 1, 1, 0, 1 },
                                     { 1, 0, 1, 1 },
                                     { 0, 1, 1, 1 },
                                     { 1, 1, 1, 1 } };
  auto share = [] (double percent) { return (float) std::clamp (percent / 100, 0.0, 1.0); };

  if (const auto *defined = as<IGESGraph_Color> (entity->Color ()))
    {
      double red = 0;
      double green = 0;
      double blue = 0;

      defined->RGBIntensity (red, green, blue);
      return { share (red), share (green), share (blue), 1 };
    }

  int rank = entity->RankColor ();
  return rank > 0 && rank < (int) G_N_ELEMENTS (numbered) ? numbered[rank] : Colour{};
}

std::string
IgesFile::number (const Entity &entity) const
{
  return "D" + std::to_string (2 * model->Number (entity) - 1);
}

std::optional<Transform>
IgesFile::transform_of_matrix (const gp_GTrsf &matrix) const
{
  const gp_Mat &linear = matrix.VectorialPart ();
  double scale = std::cbrt (linear.Determinant ());
  auto column = [&] (int index) { return vec3_scale (to_vec3 (linear.Column (index)), 1 / scale); };

  if (!std::isnormal (scale))
    return std::nullopt;

  Vec3 origin = vec3_scale (to_vec3 (matrix.TranslationPart ()), model->GlobalSection ().UnitValue ());
  Placement frame = placement_from_axes (origin, column (3), column (1));
  if (vec3_distance (frame.x, column (1)) + vec3_distance (frame.y, column (2))
          + vec3_distance (frame.z, column (3))
      > ANGLE_EPSILON)
    return std::nullopt;

  /* A rotation that is written with six digits is no scaling. */
  return Transform{ frame, std::abs (std::abs (scale) - 1) < 1e-4 ? std::copysign (1.0, scale) : scale };
}

/* An instance of a subfigure is scaled, then shifted, and only then moved by its matrix. */
std::optional<Transform>
IgesFile::placement (const Entity &entity) const
{
  std::optional<Transform> matrix = transform_of_matrix (entity->Location ());
  const auto *subfigure = as<IGESBasic_SingularSubfigure> (entity);

  if (!matrix || subfigure == nullptr)
    return matrix;

  Vec3 shift = vec3_scale (to_vec3 (subfigure->Translation ()), model->GlobalSection ().UnitValue ());
  bool is_scaled = subfigure->HasScaleFactor () && subfigure->ScaleFactor () != 0;
  return transform_compose (*matrix,
                            { placement_translation (shift), is_scaled ? subfigure->ScaleFactor () : 1 });
}

std::optional<Transform>
IgesFile::placement_in (const Entity &assembly, size_t member) const
{
  Handle (IGESGeom_TransformationMatrix) matrix =
      as<IGESSolid_SolidAssembly> (assembly)->TransfMatrix ((int) member + 1);

  return matrix.IsNull () ? transform_identity () : transform_of_matrix (matrix->Value ());
}

TopoDS_Shape
IgesFile::make_shape (const Entity &entity)
{
  Handle (IGESData_TransfEntity) matrix = entity->Transf ();
  TopoDS_Shape shape;

  /* The scene places a solid, since it can mirror and scale. */
  if (role (entity) == Role::SOLID)
    entity->InitTransf (nullptr);
  unless_it_fails ([&] {
    if (reader.TransferEntity (entity))
      shape = reader.Shape (reader.NbShapes ());
  });
  entity->InitTransf (matrix);
  reader.ClearShapes ();
  return shape;
}

uint32_t
IgesFile::survey_faces (const Entity &entity, FaceColours &colours) const
{
  const Handle (Transfer_TransientProcess) &results = reader.WS ()->TransferReader ()->TransientProcess ();
  uint32_t n_lost = 0;

  for (const Entity &face : faces (entity))
    {
      TopoDS_Shape made = TransferBRep::ShapeResult (results, face);

      n_lost += made.IsNull () ? 1 : 0;
      for (TopExp_Explorer pieces (made, TopAbs_FACE); pieces.More (); pieces.Next ())
        colours[pieces.Current ().TShape ().get ()] = colour (face);
    }
  return n_lost;
}

std::string
describe_unread (const Entity &entity)
{
  return std::to_string (entity->TypeNumber ()) + ", " + unread_word (entity);
}

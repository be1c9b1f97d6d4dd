/* The entities of an IGES file, and what each says of itself. OCCT parses them and makes their faces. */
#pragma once

#include "core/kernel/import/bodies.hpp"

#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <optional>
#include <string>

using Entity = Handle (IGESData_IGESEntity);

enum class Role
{
  NOTHING,     /* a curve, a note, a property: nothing that has an area */
  SURFACE,     /* a trimmed or whole surface, a face (510) or a shell (514) */
  SOLID,       /* 186 */
  GROUP,       /* 402; what it lists stays where it is */
  MOVED_GROUP, /* one with a matrix, which moves what it lists */
  DEFINITION,  /* a subfigure (308), which is nowhere until it is placed */
  INSTANCE,    /* of a subfigure (408) or of a solid (430) */
  ASSEMBLY,    /* of solids (184) */
  UNREAD,      /* a body or a placement of a kind that Tenon does not read */
  DAMAGED,
};

class IgesFile
{
public:
  /* `encoding` is that of the names, or null. False if the file is damaged or cut off. */
  bool parse (const GByteArray *bytes, const char *encoding);

  /* In the order of the file. */
  std::vector<Entity> entities () const;

  Role role (const Entity &entity) const;

  /* What a group, definition or assembly lists, or the one thing that an instance places. */
  std::vector<Entity> members (const Entity &entity) const;

  /* Whether it only serves to describe another entity, as a surface does its face, or a face its solid. */
  bool is_constituent (const Entity &entity) const;

  /* The faces (510) of a solid or a shell. */
  static std::vector<Entity> faces (const Entity &entity);

  std::string name (const Entity &entity) const;
  bool has_garbled_names () const;
  static Colour colour (const Entity &entity);

  /* As the file numbers it: "D123". */
  std::string number (const Entity &entity) const;

  /* From its own space to its holder's. None if it shears or stretches. */
  std::optional<Transform> placement (const Entity &entity) const;

  /* The same for an assembly's member, counted from 0, within the assembly. */
  std::optional<Transform> placement_in (const Entity &assembly, size_t member) const;

  /* Of a surface in its holder's space, and of a solid in its own. Null if it cannot be made. */
  TopoDS_Shape make_shape (const Entity &entity);

  /* Of a solid or shell that has been made: the colours of its faces. Gives how many faces were lost. */
  uint32_t survey_faces (const Entity &entity, FaceColours &colours) const;

private:
  IGESControl_Reader reader;
  Handle (IGESData_IGESModel) model;
  const char *encoding = nullptr;

  std::optional<Transform> transform_of_matrix (const gp_GTrsf &matrix) const;
};

/* For an entity whose role is UNREAD: its type, with a word that tells its kind. */
std::string describe_unread (const Entity &entity);

/* What lies in one space of an IGES file, which is the model's or a subfigure's, as a tree of groups. */
#pragma once

#include "core/kernel/import/bodies.hpp"

#include <optional>
#include <string>

class Space
{
public:
  /* The space itself, which holds what is in no group. */
  static constexpr uint32_t WHOLE = 0;

  Space (Scene *scene, Component *into);

  uint32_t add_group (uint32_t parent, const std::string &name, Colour colour, bool hidden);

  /* Of the group, or of the nearest around it that has one. */
  const char *name_of (uint32_t group) const;

  void add_face (uint32_t group, const BrepFace &face, bool hidden);
  void count_lost_faces (uint32_t group, uint32_t count);

  /* A solid or a component. Takes the member's name. */
  void add_member (uint32_t group, const Member &member);

  /* Makes bodies of the faces, and components of the groups that hold anything. */
  void finish ();

private:
  struct Group
  {
    uint32_t parent;
    std::string name;
    Colour colour;
    bool hidden;
    bool merged = false;              /* it has no row in the tree */
    uint32_t hidden_faces = NO_INDEX; /* the group that holds those */
    uint32_t n_lost_faces = 0;
    std::vector<BrepFace> faces{};
    Component *component = nullptr;
  };

  /* Where a surface lies, well enough to tell it again. */
  struct Spread
  {
    double area;
    Vec3 centre;
  };

  struct Item
  {
    uint32_t group;
    Member member;
    uint32_t order; /* among all that the file lists in this space */
    std::optional<Spread> spread;
  };

  Scene *scene;
  std::vector<Group> groups;
  std::vector<Item> items;
  uint32_t n_listed = 0;

  static Spread spread_of (const Brep &brep, const Transform &transform);
  bool is_hidden (uint32_t group) const;
  Item *solid_like (const Brep &brep);
  void add_loose_body (uint32_t group, Brep brep, bool closed);
  uint32_t holder_of_most (const std::vector<uint32_t> &holders) const;
  void close_across_groups (const std::vector<BrepFace> &faces, const std::vector<uint32_t> &holders);
  void unite_shell_groups ();
  void make_bodies ();
  Component *component_of (uint32_t group);
};

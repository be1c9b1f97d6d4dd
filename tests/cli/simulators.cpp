#include "tests/cli/simulators.h"

#include <array>
#include <mujoco/mujoco.h>
#include <sdf/Link.hh>
#include <sdf/Model.hh>
#include <sdf/Root.hh>

Simulated
simulate_in_mujoco (const char *path)
{
  std::array<char, 1000> fault{};
  mjModel *model = mj_loadXML (path, nullptr, fault.data (), fault.size ());

  g_assert_cmpstr (fault.data (), ==, "");
  g_assert_nonnull (model);

  /* The root link becomes the world, which is body 0. */
  const Simulated found = { static_cast<guint> (model->nbody - 1), static_cast<guint> (model->njnt),
                            static_cast<guint> (model->ngeom), mj_getTotalmass (model) };
  mj_deleteModel (model);
  return found;
}

Simulated
simulate_in_gazebo (const char *path)
{
  sdf::Root root;

  for (const sdf::Error &fault : root.Load (path))
    g_error ("%s", fault.Message ().c_str ());

  const sdf::Model *model = root.Model ();
  g_assert_nonnull (model);

  Simulated found = { static_cast<guint> (model->LinkCount () - 1), static_cast<guint> (model->JointCount ()),
                      0, 0 };
  for (uint64_t i = 0; i < model->LinkCount (); i++)
    {
      const sdf::Link *link = model->LinkByIndex (i);

      found.n_collision_meshes += static_cast<guint> (link->CollisionCount ());
      found.moving_mass += i > 0 ? link->Inertial ().MassMatrix ().Mass () : 0;
    }
  return found;
}

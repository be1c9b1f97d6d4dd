/* Questions about interlocks that have been found. */
#include "core/interlock/interlock.h"

guint
interlock_class_index (const Interlock *interlock)
{
  return interlock->row != NULL ? (guint) (interlock->row - interlock_class_at (0)) : N_INTERLOCK_CLASSES;
}

double
interlock_reach (const Interlock *interlock, Vec3 direction)
{
  const Placement *frame = &interlock->frame;

  return fabs (vec3_dot (direction, frame->x)) * interlock->extent.x
         + fabs (vec3_dot (direction, frame->y)) * interlock->extent.y
         + fabs (vec3_dot (direction, frame->z)) * interlock->extent.z;
}

GArray *
interlock_list_contacts (const Interlock *interlock)
{
  GArray *contacts = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (guint i = 0; i < interlock->surfaces->len; i++)
    {
      const JointSurface *surface = &g_array_index (interlock->surfaces, JointSurface, i);
      if (surface->contact != NO_INDEX && surface->role != ROLE_BLEND)
        g_array_append_val (contacts, surface->contact);
    }
  return contacts;
}

uint32_t
interlocks_find_contact (const Interlocks *interlocks, uint32_t contact)
{
  for (uint32_t i = 0; i < interlocks->items->len; i++)
    {
      const GArray *surfaces = ((const Interlock *) interlocks->items->pdata[i])->surfaces;
      for (guint k = 0; k < surfaces->len; k++)
        if (g_array_index (surfaces, JointSurface, k).contact == contact)
          return i;
    }
  return NO_INDEX;
}

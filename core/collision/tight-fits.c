#include "core/collision/tight-fits.h"

#include "core/geometry/tolerances.h"

GArray *
tight_fits_between (const Contacts *contacts, uint32_t a, uint32_t b)
{
  GArray *fits = g_array_new (FALSE, FALSE, sizeof (TightFit));
  Range between = contacts_between (contacts, a, b);

  for (uint32_t i = between.first; i < between.first + between.count; i++)
    {
      const Contact *contact = &contacts->items[i];
      Carrier first = model_carrier (contacts->model, contact->faces[0]);
      Carrier second = model_carrier (contacts->model, contact->faces[1]);

      if (contact->kind != CONTACT_AREA || contact->gap > -LENGTH_EPSILON || first.kind != CARRIER_CYLINDER
          || second.kind != CARRIER_CYLINDER)
        continue;

      TightFit fit = { first.hollow ? first : second, first.hollow ? second.radius : first.radius };
      g_array_append_val (fits, fit);
    }
  return fits;
}

bool
tight_fits_hold (const GArray *fits, Vec3 point, double margin)
{
  for (guint i = 0; i < fits->len; i++)
    {
      const TightFit *fit = &g_array_index (fits, TightFit, i);
      double radius = vec3_length (carrier_radial (&fit->hole, point));

      if (radius >= fit->hole.radius - margin && radius <= fit->shaft_radius + margin)
        return true;
    }
  return false;
}

#include "core/measure/main-axis.h"

/* A round face speaks for its shape if it has this share of the area, as the stem of a lever has, or if its
 * axis passes within this share of the shape's size of the centroid, as the bore of a nut does. */
#define LEADING_AREA_SHARE 0.15
#define CENTRAL_SHARE 0.05

bool
shape_main_axis (const Shape *shape, Vec3 *point, Vec3 *axis)
{
  const Face *best = NULL;
  double area = 0;

  for (uint32_t i = 0; i < shape->n_faces; i++)
    area += shape->faces[i].area;
  for (uint32_t i = 0; i < shape->n_faces; i++)
    {
      const Face *face = &shape->faces[i];

      if (carrier_has_axis (&face->carrier) && (best == NULL || face->area > best->area)
          && (face->area > LEADING_AREA_SHARE * area
              || vec3_length (carrier_radial (&face->carrier, shape->centroid))
                     < CENTRAL_SHARE * box_diagonal (shape->box)))
        best = face;
    }
  if (best == NULL)
    return false;
  *point = vec3_sub (shape->centroid, carrier_radial (&best->carrier, shape->centroid));
  *axis = best->carrier.axis;
  return true;
}

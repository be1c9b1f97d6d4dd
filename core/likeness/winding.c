/* The mean over the face of its normal times that normal's moment about the centroid is a tensor without a
 * trace, which a mirror negates. So its middle eigenvalue is 0 for a face that is its own mirror image. For
 * the flank of a thread it is about a twentieth of the pitch. */
#include "core/likeness/winding.h"

#include "core/geometry/tolerances.h"
#include "core/geometry/triangle.h"

#include <lapacke.h>

int
face_winding (const Shape *shape, const Face *face)
{
  double tensor[3][3] = { 0 }, values[3], area = 0, spread = 0;

  if (face->carrier.kind != CARRIER_FREEFORM)
    return 0;
  for (uint32_t t = face->triangles.first; t < face->triangles.first + face->triangles.count; t++)
    {
      Vec3 corners[3];

      triangle_corners (shape, t, corners);

      /* At the middles of the sides, which is exact for what is quadratic. */
      double weight = triangle_area (corners) / 3;
      for (int k = 0; k < 3; k++)
        {
          const Vertex *from = &shape->vertices[shape->triangles[t].vertices[k]];
          const Vertex *to = &shape->vertices[shape->triangles[t].vertices[(k + 1) % 3]];
          Vec3 normal = vec3_normalize (vec3_add (vertex_normal (from), vertex_normal (to)));
          Vec3 offset = vec3_sub (vec3_lerp (from->position, to->position, 0.5), face->centroid);
          Vec3 moment = vec3_cross (offset, normal);

          area += weight;
          spread += weight * vec3_dot (offset, offset);
          for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++)
              tensor[i][j] +=
                  weight / 2
                  * (vec3_at (normal, i) * vec3_at (moment, j) + vec3_at (normal, j) * vec3_at (moment, i));
        }
    }
  if (area <= 0 || LAPACKE_dsyev (LAPACK_COL_MAJOR, 'N', 'U', 3, &tensor[0][0], 3, values) != 0)
    return 0;

  /* Less could come from the mesh. */
  double least = (SAME_PLACE_DISTANCE + 2 * MESH_CHORD_SHARE * sqrt (spread / area)) * area;
  return (values[1] > least) - (values[1] < -least);
}

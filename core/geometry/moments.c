#include "core/geometry/moments.h"

#include "core/geometry/triangle.h"

void
moments_add_triangle (Moments *moments, const Vec3 corners[3])
{
  Vec3 sum = vec3_add (vec3_add (corners[0], corners[1]), corners[2]);
  double area = triangle_area (corners);

  moments->area += area;
  moments->first = vec3_step (moments->first, sum, area / 3);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      {
        double products = vec3_at (sum, i) * vec3_at (sum, j);
        for (int k = 0; k < 3; k++)
          products += vec3_at (corners[k], i) * vec3_at (corners[k], j);
        moments->second[i][j] += products * area / 12;
      }
}

void
moments_covariance (const Moments *moments, double covariance[3][3])
{
  double share = moments->area > 0 ? 1 / moments->area : 0;
  Vec3 centre = vec3_scale (moments->first, share);

  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      covariance[i][j] = moments->second[i][j] * share - vec3_at (centre, i) * vec3_at (centre, j);
}

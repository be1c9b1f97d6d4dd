// Faces, contact patches and the caps of sections.

layout (location = 0) in vec3 a_position;
layout (location = 1) in vec3 a_normal;
layout (location = 2) in uint a_item;
layout (location = 3) in uint a_part;
layout (location = 4) in vec4 a_colour;
layout (location = 5) in vec4 a_own_colour; // for a cap, its place in the plane

out vec3 v_normal;
out vec2 v_plane;
out float v_eye_depth;
flat out vec4 v_colour;
flat out uvec2 v_id;

void main ()
{
  mat4 to_eye = part_to_eye (a_part);
  vec4 eye = to_eye * vec4 (a_position, 1.0);

  v_colour = a_colour;
#ifdef OWN_COLOURS
  if ((a_part & RECOLOURED) == 0u)
    {
      // Files hold pure primaries and black, which no paint is, and on which shading would not show.
#ifdef CAP
      vec3 own = a_colour.rgb;
#else
      vec3 own = a_own_colour.a > 0.0 ? a_own_colour.rgb : a_colour.rgb;
#endif
      v_colour.rgb = mix (vec3 (0.17 + 0.09 * u_dark), vec3 (0.95), mix (own, vec3 (luminance (own)), 0.18));
    }
#endif
  v_normal = mat3 (to_eye) * a_normal;
  measure_cut (eye);
  v_eye_depth = eye.z;
  v_id = uvec2 (a_part & ~RECOLOURED, a_item);
  gl_Position = finish_position (u_projection * eye, a_part);
  v_plane = a_own_colour.xy;
}

// Lines, arrowheads and dots, whose size is in pixels.

layout (location = 0) in vec3 a_position;
layout (location = 1) in vec3 a_other_end;
layout (location = 2) in uint a_item;
layout (location = 3) in uint a_part;
layout (location = 4) in vec4 a_colour;
layout (location = 5) in vec2 a_corner; // along and across the line

out vec3 v_normal;
out float v_eye_depth;
flat out vec4 v_colour;
flat out uvec2 v_id;

void main ()
{
  mat4 to_eye = part_to_eye (a_part);
  vec4 eye = to_eye * vec4 (a_position, 1.0);
  vec4 here = u_projection * eye;
  vec4 there = u_projection * (to_eye * vec4 (a_other_end, 1.0));
  vec2 along = (there.xy * here.w - here.xy * there.w) * u_size;

  along = dot (along, along) > 1e-8 ? normalize (along) : vec2 (1.0, 0.0);
  here.xy += (along * a_corner.x + vec2 (-along.y, along.x) * a_corner.y) * 2.0 / u_size * here.w;

  v_colour = a_colour;
  v_normal = vec3 (0.0, 0.0, 1.0);
  measure_cut (eye);
  v_eye_depth = eye.z;
  v_id = uvec2 (a_part & ~RECOLOURED, a_item);
  gl_Position = finish_position (here, a_part);
}

// Put before every shader. "Eye" space has x to the right, y up and z towards the viewer, in millimetres.

uniform mat4 u_view;
uniform mat4 u_projection;
uniform vec2 u_size;             // of the view, in logical pixels
uniform float u_depth_per_pixel; // one pixel's length along the line of sight, in the depth buffer
uniform float u_dark;            // 1 in the dark style
uniform float u_lift;            // pixels by which to come nearer, and so win a tie in depth
uniform vec2 u_nudge;            // pixels by which to move over the screen
uniform sampler2D u_places;      // four texels a part: three rows of its placement, and whether it is shown

const uint RECOLOURED = 0x80000000u;

// Sections, a plane in eye space to each column. Only programs built with CUT pay for them.
#if defined(CUT) && defined(FRAGMENT)
in vec4 v_cut;

void cut_away ()
{
  if (any (greaterThan (v_cut, vec4 (0.0))))
    discard;
}
#elif defined(CUT)
uniform mat4 u_sections;
out vec4 v_cut;

void measure_cut (vec4 eye)
{
  v_cut = eye * u_sections;
}
#else
void cut_away () {}
void measure_cut (vec4 eye) {}
#endif

vec4 place_texel (uint part, int index)
{
  int number = int (part & ~RECOLOURED);
  return texelFetch (u_places, ivec2 ((number & 511) * 4 + index, number >> 9), 0);
}

mat4 part_to_eye (uint part)
{
  return u_view * transpose (mat4 (place_texel (part, 0), place_texel (part, 1), place_texel (part, 2),
                                   vec4 (0.0, 0.0, 0.0, 1.0)));
}

// The marks of a hidden part are sent outside the view.
vec4 finish_position (vec4 clip, uint part)
{
  clip.xy += 2.0 * u_nudge / u_size * clip.w;
  clip.z -= 2.0 * u_lift * u_depth_per_pixel * clip.w;
  return place_texel (part, 3).x > 0.5 ? clip : vec4 (2.0, 2.0, 2.0, 1.0);
}

float luminance (vec3 colour)
{
  return dot (colour, vec3 (0.3, 0.59, 0.11));
}

vec3 ink ()
{
  return mix (vec3 (0.1, 0.11, 0.13), vec3 (0.93, 0.94, 0.96), u_dark);
}

// Lights that move with the viewer: a key from the upper left, a fill from the right, and a sky.
vec3 shade (vec3 colour, vec3 normal)
{
  const vec3 key = vec3 (-0.36, 0.62, 0.697);
  const vec3 fill = vec3 (0.8, -0.1, 0.592);
  const vec3 gleam = vec3 (-0.195, 0.337, 0.921);
  float light = 0.48 + 0.06 * normal.y + 0.5 * max (dot (normal, key), 0.0) + 0.18 * max (dot (normal, fill), 0.0);
  float shine = max (dot (normal, gleam), 0.0);

  shine *= shine;
  shine *= shine;
  shine *= shine;
  shine *= shine;
  return colour * light + 0.13 * shine * shine;
}

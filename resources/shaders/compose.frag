// Puts the passes together, adds silhouettes and outlines, and averages each pixel's samples.

uniform sampler2D u_solid; // an alpha of a half marks the caps of sections
uniform sampler2D u_solid_depth;
uniform sampler2D u_ghost_colour;
uniform sampler2D u_ghost_weight;
uniform sampler2D u_lit; // an alpha of 1 marks dimensions and arrows, which nothing dims
uniform sampler2D u_mask;
uniform bool u_has_mask;
uniform bool u_has_ghosts;
uniform bool u_has_lit;
uniform int u_samples;
uniform int u_scale;

out vec4 o_colour;

// A draft does without whatever looks at a pixel's neighbours.
#ifdef DRAFT
const bool finished = false;
#else
const bool finished = true;
#endif

vec4 sample_at (sampler2D image, ivec2 at)
{
  return texelFetch (image, clamp (at, ivec2 (0), ivec2 (u_size) * u_scale * u_samples - 1), 0);
}

// Depth changes evenly over a surface, and jumps where one ends in front of another.
float silhouette (ivec2 at)
{
  float twice = 2.0 * texelFetch (u_solid_depth, at, 0).r;
  float across = sample_at (u_solid_depth, at + ivec2 (u_scale, 0)).r + sample_at (u_solid_depth, at - ivec2 (u_scale, 0)).r;
  float down = sample_at (u_solid_depth, at + ivec2 (0, u_scale)).r + sample_at (u_solid_depth, at - ivec2 (0, u_scale)).r;

  return smoothstep (5.0, 12.0, (max (across, down) - twice - 1e-6) / u_depth_per_pixel);
}

bool on_lit_border (ivec2 at, float alpha)
{
  vec4 around = vec4 (sample_at (u_lit, at + ivec2 (u_scale, 0)).a, sample_at (u_lit, at - ivec2 (u_scale, 0)).a,
                      sample_at (u_lit, at + ivec2 (0, u_scale)).a, sample_at (u_lit, at - ivec2 (0, u_scale)).a);

  return around != vec4 (alpha);
}

vec3 compose (ivec2 at, vec3 colour)
{
  vec4 solid = texelFetch (u_solid, at, 0);
  float veil = 0.9; // the most that ghosts may cover

  if (solid.a > 0.0)
    {
      colour = finished ? solid.rgb * (1.0 - 0.75 * silhouette (at)) : solid.rgb;
      veil = 0.45;
    }
  if (u_has_lit)
    {
      vec4 lit = texelFetch (u_lit, at, 0);
      if (lit.a > 0.95)
        return lit.rgb;

      // What lies buried behind a cap would muddy its hatching.
      if (lit.a > (abs (solid.a - 0.5) < 0.1 ? 0.7 : 0.0))
        {
          // Grey beneath it keeps the hue true, whatever the colour of the part in front. Faces that are in
          // plain sight keep a trace of their edges.
          colour = mix (colour, vec3 (luminance (colour)), 0.8);
          colour = finished && on_lit_border (at, lit.a) ? lit.rgb * 0.5 : mix (colour, lit.rgb, solid.a > 0.0 ? lit.a : 1.0);
          veil = 0.28;
        }
    }
  if (u_has_ghosts)
    {
      vec4 ghost = texelFetch (u_ghost_colour, at, 0);
      colour = mix (colour, ghost.rgb / max (texelFetch (u_ghost_weight, at, 0).r, 1e-5), veil * (1.0 - ghost.a));
    }
  return colour;
}

float mask_at (vec2 offset)
{
  vec2 at = clamp (gl_FragCoord.xy + offset * float (u_scale), vec2 (0.5), u_size * float (u_scale) - 0.5);

  return texture (u_mask, at * float (u_samples) / vec2 (textureSize (u_mask, 0))).r;
}

// A band two pixels wide, just outside what is selected.
float outline ()
{
  float near = max (max (max (mask_at (vec2 (2.0, 0.0)), mask_at (vec2 (-2.0, 0.0))),
                         max (mask_at (vec2 (0.0, 2.0)), mask_at (vec2 (0.0, -2.0)))),
                    max (max (mask_at (vec2 (1.4, 1.4)), mask_at (vec2 (-1.4, 1.4))),
                         max (mask_at (vec2 (1.4, -1.4)), mask_at (vec2 (-1.4, -1.4)))));

  return max (near - mask_at (vec2 (0.0)), 0.0);
}

void main ()
{
  float height = gl_FragCoord.y / (u_size.y * float (u_scale));
  vec3 background = mix (mix (vec3 (0.885, 0.9, 0.925), vec3 (0.985, 0.988, 0.995), height),
                         mix (vec3 (0.105, 0.11, 0.125), vec3 (0.2, 0.21, 0.235), height), u_dark);
  vec3 sum = vec3 (0.0);

  for (int i = 0; i < (finished ? u_samples * u_samples : 1); i++)
    sum += compose (ivec2 (gl_FragCoord.xy) * u_samples + ivec2 (i & 1, i >> 1), background);
  o_colour = vec4 (sum / float (u_samples * u_samples), 1.0);
  if (finished && u_has_mask)
    o_colour.rgb = mix (o_colour.rgb, mix (vec3 (0.05, 0.33, 0.8), vec3 (0.7, 0.86, 1.0), u_dark), outline ());
}

// Ghosts are greyed, so that what is lit inside them keeps its own colour.

in vec3 v_normal;
flat in vec4 v_colour;

layout (location = 0) out vec4 o_colour;
layout (location = 1) out vec4 o_weight;

void main ()
{
  cut_away ();
  vec3 colour = mix (v_colour.rgb, vec3 (0.6, 0.64, 0.7), 0.62);
#ifdef STROKE
  float alpha = min (0.06 + 2.0 * v_colour.a, 0.6);
  colour = mix (colour, ink (), mix (0.75, 0.45, u_dark));
#else
  vec3 normal = normalize (v_normal);
  float rim = 1.0 - abs (normal.z);
  float alpha = v_colour.a * (0.8 + 1.6 * rim * rim * rim);
  colour = shade (colour, normal);
#endif
  float nearness = clamp (1.5 - 2.0 * gl_FragCoord.z, 0.1, 1.0);
  float weight = alpha * nearness * nearness;

  o_colour = vec4 (colour * weight, alpha);
  o_weight = vec4 (weight, 0.0, 0.0, 0.0);
}

in vec3 v_normal;
flat in vec4 v_colour;

out vec4 o_colour;

void main ()
{
  cut_away ();
#ifdef STROKE
  vec3 colour = 0.04 + 0.16 * v_colour.rgb;
#ifdef CAP
  o_colour = vec4 (mix (vec3 (0.75 - 0.3 * u_dark), colour, v_colour.a), 0.5);
#else
  o_colour = vec4 (colour, 1.0);
#endif
#else
  o_colour = vec4 (shade (v_colour.rgb, normalize (gl_FrontFacing ? v_normal : -v_normal)), 1.0);
#endif
}

in vec3 v_normal;
flat in vec4 v_colour;

out vec4 o_colour;

void main ()
{
#ifdef STROKE
  o_colour = vec4 (0.04 + 0.16 * v_colour.rgb, 1.0);
#else
  o_colour = vec4 (shade (v_colour.rgb, normalize (gl_FrontFacing ? v_normal : -v_normal)), 1.0);
#endif
}

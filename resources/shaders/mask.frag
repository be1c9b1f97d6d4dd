// What compose.frag draws an outline around.

out vec4 o_mask;

void main ()
{
  cut_away ();
  o_mask = vec4 (1.0);
}

uniform uint u_kind;

in float v_eye_depth;
flat in uvec2 v_id;

out uvec4 o_id;

void main ()
{
  cut_away ();
  o_id = uvec4 (u_kind, v_id, floatBitsToUint (v_eye_depth));
}

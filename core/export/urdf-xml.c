#include "core/export/urdf-xml.h"

#include <libxml/tree.h>

/* URDF demands these with every limit, and geometry cannot tell them. In N or N m, and in m/s or rad/s. */
#define PLACEHOLDER_EFFORT 100
#define PLACEHOLDER_VELOCITY 1

/* Below this share of the values beside it, a number is the noise of arithmetic. */
#define NOISE 1e-9

#define UNCOLOURED ((Colour){ 0.7F, 0.7F, 0.7F, 1 })

static xmlNode *
add (xmlNode *parent, const char *name)
{
  return xmlNewChild (parent, NULL, BAD_CAST name, NULL);
}

/* XML 1.0 has no way to write most control characters. */
static void
set_text (xmlNode *element, const char *name, const char *value)
{
  g_autofree char *valid = g_utf8_make_valid (value, -1);

  for (char *at = valid; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      *at = ' ';
  xmlNewProp (element, BAD_CAST name, BAD_CAST valid);
}

static void
set_numbers (xmlNode *element, const char *name, const double *values, int count, double scale)
{
  g_autoptr (GString) text = g_string_new (NULL);
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  for (int i = 0; i < count; i++)
    g_string_append_printf (
        text, "%s%s", i > 0 ? " " : "",
        g_ascii_formatd (number, sizeof number, "%.9g", fabs (values[i]) <= NOISE * scale ? 0 : values[i]));
  set_text (element, name, text->str);
}

static void
set_number (xmlNode *element, const char *name, double value)
{
  set_numbers (element, name, &value, 1, 0);
}

static void
set_xyz (xmlNode *element, Vec3 v)
{
  set_numbers (element, "xyz", (const double[]){ v.x, v.y, v.z }, 3, 1);
}

static void
add_inertial (xmlNode *link, const Inertial *inertial)
{
  xmlNode *element = add (link, "inertial");
  double trace = inertial->inertia[0][0] + inertial->inertia[1][1] + inertial->inertia[2][2];

  set_xyz (add (element, "origin"), inertial->centre);
  set_number (add (element, "mass"), "value", inertial->mass);
  element = add (element, "inertia");
  for (int i = 0; i < 3; i++)
    for (int k = i; k < 3; k++)
      set_numbers (element, (const char[]){ 'i', "xyz"[i], "xyz"[k], '\0' }, &inertial->inertia[i][k], 1,
                   trace);
}

char *
link_mesh_name (const RobotLink *link, guint index)
{
  return index == 0 ? g_strdup_printf ("%s.stl", link->name)
                    : g_strdup_printf ("%s-%u.stl", link->name, index + 1);
}

static void
add_material (xmlNode *visual, const RobotLink *link, const Model *model)
{
  Colour own = model->parts[g_array_index (link->parts, uint32_t, 0)].colour;
  Colour colour = own.alpha > 0 ? own : UNCOLOURED;
  xmlNode *material = add (visual, "material");

  set_text (material, "name", link->name);
  set_numbers (add (material, "color"), "rgba",
               (const double[]){ round (colour.red * 1e3) / 1e3, round (colour.green * 1e3) / 1e3,
                                 round (colour.blue * 1e3) / 1e3, 1 },
               4, 1);
}

static void
add_link (xmlNode *root, const RobotLink *link, const LinkBody *body, const Model *model,
          const RobotNames *names)
{
  xmlNode *element = add (root, "link");

  set_text (element, "name", link->name);
  add_inertial (element, &body->inertial);
  for (guint i = 0; i < body->meshes->len; i++)
    {
      g_autofree char *name = link_mesh_name (link, i);
      g_autofree char *path = g_strconcat (names->mesh_prefix, names->mesh_folder, "/", name, NULL);
      xmlNode *visual = add (element, "visual");

      set_text (add (add (visual, "geometry"), "mesh"), "filename", path);
      add_material (visual, link, model);
      if (!g_array_index (body->meshes, LinkMesh, i).is_flat)
        set_text (add (add (add (element, "collision"), "geometry"), "mesh"), "filename", path);
    }
}

/* MuJoCo knows no prefix such as "package://", and some versions drop a mesh's folder too. Other programs
 * pass over this element. */
static void
add_mujoco_settings (xmlNode *root, const RobotNames *names)
{
  xmlNode *compiler = add (add (root, "mujoco"), "compiler");

  set_text (compiler, "strippath", "true");
  set_text (compiler, "meshdir", names->mesh_folder);
}

static void
add_joint (xmlNode *root, const Robot *robot, const RobotJoint *joint)
{
  static const char *const types[] = { [ROBOT_FIXED] = "fixed",
                                       [ROBOT_REVOLUTE] = "revolute",
                                       [ROBOT_CONTINUOUS] = "continuous",
                                       [ROBOT_PRISMATIC] = "prismatic" };
  const RobotLink *parent = ROBOT_LINK (robot, joint->parent), *child = ROBOT_LINK (robot, joint->child);
  double unit = joint->type == ROBOT_PRISMATIC ? METRES_PER_MILLIMETRE : 1;
  xmlNode *element = add (root, "joint");

  set_text (element, "name", joint->name);
  set_text (element, "type", types[joint->type]);
  set_text (add (element, "parent"), "link", parent->name);
  set_text (add (element, "child"), "link", child->name);
  set_xyz (add (element, "origin"),
           vec3_scale (vec3_sub (child->origin, parent->origin), METRES_PER_MILLIMETRE));
  if (joint->type == ROBOT_FIXED)
    return;
  set_xyz (add (element, "axis"), joint->axis);

  xmlNode *limit = add (element, "limit");
  if (joint->type != ROBOT_CONTINUOUS)
    {
      set_numbers (limit, "lower", (const double[]){ joint->limits.low * unit }, 1, 1);
      set_numbers (limit, "upper", (const double[]){ joint->limits.high * unit }, 1, 1);
    }
  set_number (limit, "effort", PLACEHOLDER_EFFORT);
  set_number (limit, "velocity", PLACEHOLDER_VELOCITY);
  if (joint->pitch != 0)
    {
      xmlNode *mimic = add (element, "mimic");
      set_text (mimic, "joint", joint[-1].name);
      set_number (mimic, "multiplier", joint->pitch * METRES_PER_MILLIMETRE);
    }
}

char *
robot_to_xml (const Robot *robot, const Model *model, const LinkBody *bodies, const RobotNames *names)
{
  xmlDoc *document = xmlNewDoc (BAD_CAST "1.0");
  xmlNode *root = xmlNewDocNode (document, NULL, BAD_CAST "robot", NULL);
  xmlChar *bytes = NULL;
  int length = 0;

  xmlDocSetRootElement (document, root);
  set_text (root, "name", names->name);
  add_mujoco_settings (root, names);
  for (guint i = 0; i < robot->links->len; i++)
    add_link (root, ROBOT_LINK (robot, i), &bodies[i], model, names);
  for (guint i = 0; i < robot->joints->len; i++)
    add_joint (root, robot, &g_array_index (robot->joints, RobotJoint, i));
  xmlDocDumpFormatMemoryEnc (document, &bytes, &length, "UTF-8", 1);

  char *text = g_strndup (bytes != NULL ? (const char *) bytes : "", (gsize) length);
  xmlFree (bytes);
  xmlFreeDoc (document);
  return text;
}

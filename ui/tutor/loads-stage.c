/* Loads: forces and moments on the feature, in its own frame. */
#include "core/base/units.h"
#include "core/feature/definition/algebra.h"
#include "ui/render/load-marks.h"
#include "ui/tutor/marks.h"
#include "ui/tutor/part-picker.h"
#include "ui/tutor/stages.h"
#include "ui/tutor/time-plot.h"
#include "ui/tutor/twist-words.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n.h>

#define PROPOSED_NEWTONS 100

static const struct
{
  const char *label; /* with the unit of length */
  Quantity quantity;
  size_t offset;
} vectors[] = {
  { N_ ("Point, %s"), { .length = 1 }, offsetof (DefLoad, point) },
  { N_ ("Force, N"), { 0 }, offsetof (DefLoad, force) },
  { N_ ("Moment, N·%s"), { .length = 1 }, offsetof (DefLoad, moment) },
};

#define N_CELLS (3 * G_N_ELEMENTS (vectors))

struct _TenonLoadsStage
{
  TenonStage stage;

  GtkDropDown *loads;
  GtkWidget *empty, *form;
  TenonField *name, *function;
  GtkGrid *grid;
  TenonTimePlot *plot;
  GtkLabel *verdict;

  TenonField *cells[N_CELLS];
  bool showing;
};

G_DEFINE_FINAL_TYPE (TenonLoadsStage, tenon_loads_stage, TENON_TYPE_STAGE)

static double *
cell_value (DefLoad *load, guint cell)
{
  Vec3 *vector = G_STRUCT_MEMBER_P (load, vectors[cell / 3].offset);

  return (double *[]){ &vector->x, &vector->y, &vector->z }[cell % 3];
}

static DefLoad *
chosen_load (TenonLoadsStage *self, const Draft *draft)
{
  return DEF_LOAD (draft->definition, gtk_drop_down_get_selected (self->loads));
}

static bool
names_load (const Definition *definition, const char *name)
{
  for (guint i = 0; i < definition->loads->len; i++)
    if (g_str_equal (DEF_LOAD (definition, i)->name, name))
      return true;
  return false;
}

/* It starts as a force that the joint carries, if there is one through `point`. */
static void
add_load (TenonLoadsStage *self, Vec3 point)
{
  Draft *draft = tenon_lesson_edit (self->stage.lesson);
  Mobility mobility = match_local_mobility (tenon_lesson_get_example (self->stage.lesson), draft->contacts);
  const Vec3 axes[] = { vec3 (0, 0, 1), vec3 (0, 1, 0), vec3 (1, 0, 0) };
  DefLoad load = { g_strdup ("load"), point, vec3_scale (axes[0], PROPOSED_NEWTONS) };
  guint index = draft->definition->loads->len;

  for (guint i = 0; i < G_N_ELEMENTS (axes); i++)
    if (screws_contain (&mobility.wrench, screw_through (point, axes[i]), mobility.scale))
      load.force = vec3_scale (axes[i], PROPOSED_NEWTONS);
  for (guint number = 2; names_load (draft->definition, load.name); number++)
    {
      g_free (load.name);
      load.name = g_strdup_printf ("load_%u", number);
    }
  g_array_append_val (draft->definition->loads, load);
  tenon_lesson_commit (self->stage.lesson, draft, _ ("Add a load"));
  gtk_drop_down_set_selected (self->loads, index);
}

static void
on_add (TenonLoadsStage *self)
{
  add_load (self, vec3 (0, 0, 0));
}

static void
on_delete (TenonLoadsStage *self)
{
  Draft *draft = tenon_lesson_edit (self->stage.lesson);

  draft_remove (draft, (Item){ ITEM_LOAD, gtk_drop_down_get_selected (self->loads) });
  tenon_lesson_commit (self->stage.lesson, draft, _ ("Delete a load"));
}

/* A click is no finer than this, in millimetres. */
static double
round_picked (double length)
{
  return round (length * 100) / 100 + 0.0;
}

static bool
pick (TenonStage *stage, const Pick *pick)
{
  TenonLoadsStage *self = TENON_LOADS_STAGE (stage);
  const Draft *current = tenon_lesson_get_draft (stage->lesson);
  Placement to_frame = placement_inverse (&tenon_lesson_get_example (stage->lesson)->frame);
  Vec3 point = placement_point (&to_frame, pick->point);

  point = vec3 (round_picked (point.x), round_picked (point.y), round_picked (point.z));
  if (!parts_include (current->parts, pick->face.part))
    {
      g_autofree char *refusal =
          g_strdup_printf (_ ("That point is on %s, which is not a part of the example"),
                           current->contacts->model->parts[pick->face.part].id);
      tenon_lesson_refuse (stage->lesson, refusal);
    }
  else if (current->definition->loads->len == 0)
    add_load (self, point);
  else
    {
      Draft *draft = tenon_lesson_edit (stage->lesson);
      chosen_load (self, draft)->point = point;
      tenon_lesson_commit (stage->lesson, draft, _ ("Move a load"));
    }
  return true;
}

static void
on_cell (TenonLoadsStage *self, TenonField *field)
{
  guint cell = widget_get_tag (field);
  Draft *draft = tenon_lesson_edit (self->stage.lesson);
  g_autoptr (GError) error = NULL;

  tenon_field_read (field, vectors[cell / 3].quantity, cell_value (chosen_load (self, draft), cell), &error);
  tenon_lesson_settle (self->stage.lesson, draft, _ ("Change a load"), error);
}

static void
on_named (TenonLoadsStage *self)
{
  g_autoptr (Draft) draft = tenon_lesson_edit (self->stage.lesson);
  g_autofree char *name = g_strstrip (g_strdup (tenon_field_get_text (self->name)));
  DefLoad *load = chosen_load (self, draft);

  if (name[0] == '\0' || (names_load (draft->definition, name) && !g_str_equal (name, load->name)))
    {
      entry_mark_fault (self->name, 0, NULL);
      tenon_lesson_refuse (self->stage.lesson, _ ("Each load needs a name of its own"));
      return;
    }
  g_free (load->name);
  load->name = g_steal_pointer (&name);
  tenon_lesson_commit (self->stage.lesson, g_steal_pointer (&draft), _ ("Rename a load"));
}

/* NULL for an empty field, which is a steady load. */
static char *
dup_function (TenonLoadsStage *self)
{
  g_autofree char *text = g_strchomp (expression_normalize (tenon_field_get_text (self->function)));

  return text[0] == '\0' ? NULL : g_steal_pointer (&text);
}

static void
plot_function (TenonLoadsStage *self)
{
  g_autofree char *text = dup_function (self);
  g_autoptr (Expression) function = text == NULL ? NULL : algebra_parse_time_function (text, NULL, NULL);

  if (text == NULL || function != NULL)
    tenon_time_plot_show (self->plot, function);
}

static void
on_function (TenonLoadsStage *self)
{
  Draft *draft = tenon_lesson_edit (self->stage.lesson);
  DefLoad *load = chosen_load (self, draft);
  g_autoptr (GError) error = NULL;
  guint column = 0;

  g_free (load->time_function);
  load->time_function = dup_function (self);

  g_autoptr (Expression) function =
      load->time_function == NULL ? NULL : algebra_parse_time_function (load->time_function, &column, &error);
  if (function == NULL && error != NULL)
    entry_mark_fault (self->function, column, &error);
  tenon_lesson_settle (self->stage.lesson, draft, _ ("Change a load"), error);
}

static void
on_chosen (TenonLoadsStage *self)
{
  if (!self->showing)
    tenon_stage_refresh (self);
}

/* The freedom on which the load does the most work, for a motion of the joint's own size. */
static char *
describe_driven_freedom (const Mobility *mobility, const DefLoad *load)
{
  guint driven = 0;
  double most = 0;

  for (guint row = 0; row < mobility->twist.count; row++)
    {
      Screw twist = mobility->twist.rows[row];
      double work = vec3_dot (load->force, screw_moment_at (twist, load->point))
                    + vec3_dot (load->moment, twist.direction);
      double speed = hypot (vec3_length (twist.direction) * mobility->scale.size, vec3_length (twist.moment));
      if (fabs (work) / speed > most)
        {
          most = fabs (work) / speed;
          driven = row;
        }
    }
  return twist_describe (mobility->twist.rows[driven], mobility->scale);
}

static void
show_load (TenonLoadsStage *self, const Draft *draft, const Match *example)
{
  DefLoad *load = chosen_load (self, draft);
  Mobility mobility = match_local_mobility (example, draft->contacts);
  bool carried = match_load (example, gtk_drop_down_get_selected (self->loads)).carried;
  g_autofree char *freedom = carried ? NULL : describe_driven_freedom (&mobility, load);
  g_autofree char *verdict =
      carried ? g_strdup (_ ("The feature carries this load."))
              : g_strdup_printf (_ ("The feature cannot carry this load: nothing resists “%s”."), freedom);

  tenon_field_show (self->name, load->name);
  tenon_field_show (self->function, load->time_function);
  for (guint cell = 0; cell < N_CELLS; cell++)
    {
      g_autofree char *title = g_strdup_printf (_ (vectors[cell / 3].label), units_symbol ());
      g_autofree char *label = g_strdup_printf ("%s, %c", title, "xyz"[cell % 3]);

      gtk_label_set_text (GTK_LABEL (gtk_grid_get_child_at (self->grid, 0, (int) cell / 3 + 2)), title);
      widget_set_label (self->cells[cell], label);
      tenon_field_show_number (self->cells[cell], *cell_value (load, cell), vectors[cell / 3].quantity);
    }
  gtk_label_set_text (self->verdict, verdict);
  gtk_widget_set_css_classes (GTK_WIDGET (self->verdict),
                              (const char *[]){ carried ? "success" : "caution", NULL });
}

static void
refresh (TenonStage *stage)
{
  TenonLoadsStage *self = TENON_LOADS_STAGE (stage);
  const Draft *draft = tenon_lesson_get_draft (stage->lesson);
  const Match *example = tenon_lesson_get_example (stage->lesson);
  guint count = draft->definition->loads->len;
  g_autofree const char **names = g_new0 (const char *, count + 1);
  Layer *layer = example_layer_new (stage->lesson);

  for (guint i = 0; i < count; i++)
    names[i] = DEF_LOAD (draft->definition, i)->name;
  self->showing = true;
  drop_down_set_items (self->loads, names);
  self->showing = false;
  if (count > 0)
    show_load (self, draft, example);
  gtk_widget_set_visible (self->empty, count == 0);
  gtk_widget_set_visible (self->form, count > 0);

  /* A click meets a solid part before any ghost in front of it. */
  layer_emphasise_part (layer, match_part (example, 0), EMPHASIS_SOLID);
  layer_add_feature_frame (layer, draft->contacts, example);
  layer_add_loads (layer, example);
  tenon_stage_show_layer (self, layer);
}

static void
tenon_loads_stage_class_init (TenonLoadsStageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  klass->parent_class.refresh = refresh;
  klass->parent_class.pick = pick;
  g_type_ensure (TENON_TYPE_TIME_PLOT);
  tenon_stage_class_set_template (klass, "loads-stage");
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, loads);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, empty);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, form);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, name);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, function);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, grid);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, plot);
  gtk_widget_class_bind_template_child (widget_class, TenonLoadsStage, verdict);
  gtk_widget_class_bind_template_callback (widget_class, on_add);
  gtk_widget_class_bind_template_callback (widget_class, on_delete);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_named);
  gtk_widget_class_bind_template_callback (widget_class, on_function);
  gtk_widget_class_bind_template_callback (widget_class, plot_function);
}

static void
tenon_loads_stage_init (TenonLoadsStage *self)
{
  static const char *const axes[] = { "x", "y", "z" };

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint cell = 0; cell < N_CELLS; cell++)
    {
      int row = (int) cell / 3;
      int column = (int) cell % 3;

      if (row == 0)
        gtk_grid_attach (self->grid, caption_new (axes[column]), column + 1, 1, 1, 1);
      if (column == 0)
        gtk_grid_attach (self->grid, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL), 0, row + 2, 1, 1);
      self->cells[cell] = tenon_field_new (axes[column]);
      widget_set_tag (self->cells[cell], cell);
      g_signal_connect_swapped (self->cells[cell], "entered", G_CALLBACK (on_cell), self);
      gtk_grid_attach (self->grid, GTK_WIDGET (self->cells[cell]), column + 1, row + 2, 1, 1);
    }
}

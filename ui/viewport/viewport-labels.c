/* Text over the picture, on screen and in a copy of the view. */
#include "ui/render/labels.h"
#include "ui/viewport/viewport-private.h"

/* The controls that lie over the picture. The hover label comes and goes too often to make room for. */
static GArray *
list_obstacles (TenonViewport *self)
{
  GArray *obstacles = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_t));
  graphene_rect_t bounds;

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (child != GTK_WIDGET (self->area) && child != GTK_WIDGET (self->hover_label)
        && gtk_widget_should_layout (child) && gtk_widget_compute_bounds (child, GTK_WIDGET (self), &bounds))
      g_array_append_vals (
          obstacles,
          &(cairo_rectangle_t){ bounds.origin.x, bounds.origin.y, bounds.size.width, bounds.size.height }, 1);
  return obstacles;
}

/* Each gets a small cairo node of its own: one over the whole view would be uploaded with every frame. */
void
viewport_snapshot_labels (TenonViewport *self, GtkSnapshot *snapshot)
{
  g_autoptr (GArray) obstacles = list_obstacles (self);
  g_autoptr (GArray) labels =
      labels_lay_out (self->scene, &self->camera, gtk_widget_get_pango_context (GTK_WIDGET (self)),
                      (const cairo_rectangle_t *) obstacles->data, obstacles->len);

  for (guint i = 0; i < 2 * labels->len; i++)
    {
      bool leader = i < labels->len;
      const PlacedLabel *label = &g_array_index (labels, PlacedLabel, leader ? i : i - labels->len);
      graphene_rect_t bounds = GRAPHENE_RECT_INIT ((float) label->place.x, (float) label->place.y,
                                                   (float) label->place.width, (float) label->place.height);

      if (leader)
        graphene_rect_union (
            &bounds, &GRAPHENE_RECT_INIT (floorf ((float) label->x) - 1, floorf ((float) label->y) - 1, 3, 3),
            &bounds);

      cairo_t *cairo = gtk_snapshot_append_cairo (snapshot, &bounds);
      (leader ? label_draw_leader : label_draw) (label, cairo, scene_is_dark (self->scene));
      cairo_destroy (cairo);
    }
}

Picture *
tenon_viewport_take_picture (TenonViewport *self, int scale)
{
  if (self->renderer == NULL || self->scene == NULL)
    return NULL;

  const Frame frame = { self->scene, self->camera, MAX (scale, 1) };
  gtk_gl_area_make_current (self->area);

  Picture *picture = renderer_take_picture (self->renderer, &frame, NULL);
  if (picture != NULL)
    picture_draw_labels (picture, self->scene, &self->camera,
                         gtk_widget_get_pango_context (GTK_WIDGET (self)));
  return picture;
}

/* The syntax of ISO 10303-21, as far as N-Rep uses it: `#12 = NAME ('text', 1.5, (#3, #4), $);` */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum
{
  ARGUMENT_UNSET,
  ARGUMENT_STRING,
  ARGUMENT_NUMBER,
  ARGUMENT_REFERENCE,
  ARGUMENT_LIST,
} ArgumentKind;

typedef struct
{
  ArgumentKind kind;
  char *string; /* NULL unless a string */
  double number;
  guint reference;
  GArray *list; /* Argument; NULL unless a list */
} Argument;

#define ARGUMENT(list, i) (&g_array_index (list, Argument, i))

typedef enum
{
  COMMENT_ABOVE,  /* before the statement, or within it */
  COMMENT_BEHIND, /* on the line where it ends */
  COMMENT_BELOW,  /* further down, after the last statement of the text */
} CommentPosition;

typedef struct
{
  char *text; /* without the delimiters */
  CommentPosition position;
} EntityComment;

/* One statement. Those that frame a file, such as `DATA;`, have no number. */
typedef struct
{
  guint number;      /* 0 if it has none */
  char *name;        /* in capitals; "" if the fault comes before it */
  GArray *arguments; /* Argument */
  guint line;        /* where it starts, or where its fault is */
  char *fault;       /* why it could not be read, or NULL */
  GArray *comments;  /* EntityComment */
} Entity;

/* Every statement of a UTF-8 text, as Entity *. After a fault, reading goes on with the next one. */
GPtrArray *entities_parse (const char *text);

/* With its quotes and escapes; NULL is written as `$`. */
void entity_append_string (GString *text, const char *string);

/* The shortest spelling that reads back as the same number. */
void entity_append_number (GString *text, double number);

/* Writes up to the first argument. */
void entity_begin (GString *text, guint number, const char *name);
void entity_end (GString *text);

/* Adds a comma unless a list has just been opened, and returns the text. */
GString *entity_next_argument (GString *text);

/* Each of the first two is the next argument. */
void entity_put_reference (GString *text, guint number);
void entity_open_list (GString *text);
void entity_close_list (GString *text);

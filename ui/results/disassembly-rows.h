/* The rows of the Disassembly tab: what is stuck, the clashes, and then the steps. */
#pragma once

#include "core/disassembly/disassembly.h"
#include "ui/row.h"

typedef enum
{
  TOPIC_NONE,
  TOPIC_STEP,
  TOPIC_STUCK,
  TOPIC_CLASH,
  N_TOPIC_KINDS
} TopicKind;

/* What a row is about. */
typedef struct
{
  TopicKind kind;
  guint index;
} Topic;

GListModel *disassembly_rows_new (const Disassembly *disassembly);
Topic disassembly_row_topic (const TenonRow *row);

/* Of a step's row, in the top list. */
guint disassembly_rows_position (const Disassembly *disassembly, guint step);

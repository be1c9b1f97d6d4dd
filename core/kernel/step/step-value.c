#include "core/kernel/step/step-file.h"

#include <math.h>
#include <string.h>

uint32_t
step_count (const StepValue *list)
{
  return list != NULL && (list->kind == STEP_LIST || list->kind == STEP_RECORD) ? list->count : 0;
}

const StepValue *
step_at (const StepValue *list, uint32_t index)
{
  if (index >= step_count (list))
    return NULL;

  const StepValue *item = &list->items[index];
  return item->kind == STEP_REFERENCE ? item->target : item->kind == STEP_UNSET ? NULL : item;
}

bool
step_contains (const StepValue *list, const StepValue *item)
{
  for (uint32_t i = 0; i < step_count (list); i++)
    if (step_at (list, i) == item)
      return true;
  return false;
}

bool
step_is_word (const StepValue *value, const char *word)
{
  return value != NULL && value->kind == STEP_WORD && value->text[0] == word[0]
         && strncmp (word, value->text, value->count) == 0 && word[value->count] == '\0';
}

bool
step_is_text (const StepValue *value, const char *text)
{
  return value != NULL && value->kind == STEP_STRING && value->count == strlen (text)
         && g_ascii_strncasecmp (value->text, text, value->count) == 0;
}

const StepValue *
step_record (const StepValue *entity, const char *type)
{
  if (entity != NULL && entity->kind == STEP_RECORD)
    return step_is_word (entity->items - 1, type) ? entity : NULL;
  for (uint32_t i = 0; entity != NULL && entity->kind == STEP_COMPLEX && i < entity->count; i++)
    if (entity->items[i].kind == STEP_RECORD && step_is_word (entity->items[i].items - 1, type))
      return &entity->items[i];
  return NULL;
}

bool
step_is_any (const StepValue *entity, const char *const *types)
{
  for (; *types != NULL; types++)
    if (step_is (entity, *types))
      return true;
  return false;
}

bool
step_type_has (const StepValue *entity, const char *word)
{
  if (entity != NULL && entity->kind == STEP_RECORD)
    {
      const StepValue *name = entity->items - 1;
      return g_strstr_len (name->text, name->count, word) != NULL;
    }
  for (uint32_t i = 0; entity != NULL && entity->kind == STEP_COMPLEX && i < entity->count; i++)
    if (step_type_has (&entity->items[i], word))
      return true;
  return false;
}

const StepValue *
step_field (const StepValue *entity, const char *type, uint32_t inherited, uint32_t index)
{
  if (entity != NULL && entity->kind == STEP_COMPLEX)
    return step_at (step_record (entity, type), index);
  return step_at (entity, inherited + index);
}

double
step_number (const StepValue *value)
{
  char digits[128];

  if (value != NULL && value->kind == STEP_RECORD)
    value = step_at (value, 0);
  if (value == NULL || value->kind != STEP_NUMBER)
    return 0;

  /* The parser has seen to it that something other than a digit follows. */
  char *end = NULL;
  double number = g_ascii_strtod (value->text, &end);

  /* Fortran writes its exponents with a D. */
  if (g_ascii_toupper (*end) == 'D' && value->count < sizeof digits)
    {
      memcpy (digits, value->text, value->count);
      digits[value->count] = '\0';
      number = g_ascii_strtod (g_strdelimit (digits, "dD", 'E'), NULL);
    }
  return isfinite (number) ? number : 0;
}

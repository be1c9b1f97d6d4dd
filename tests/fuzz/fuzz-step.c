/* From the bytes of a STEP file, through its structure, to a blob that must be sound. */
#include "core/model/blob.h"
#include "tests/fuzz/harness.h"
#include "tests/fuzz/stand-in.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) blob = read_with_stand_ins (data, size);

  g_assert_true (blob == NULL || blob_is_sound (blob));
  return 0;
}

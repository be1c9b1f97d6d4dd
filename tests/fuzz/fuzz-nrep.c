/* The reader of definitions in N-Rep. */
#include "core/feature/format/nrep.h"
#include "tests/fuzz/harness.h"
#include "tests/fuzz/round-trip.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  check_round_trip (nrep_parse, data, size);
  return 0;
}

/* The reader of definitions in XML. */
#include "core/feature/format/xml.h"
#include "tests/fuzz/harness.h"
#include "tests/fuzz/round-trip.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  check_round_trip (xml_library_parse, data, size);
  return 0;
}

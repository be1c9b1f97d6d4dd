/* What Tenon refuses to open. Each is far above real use, and is stated in docs/files.md. */
#pragma once

#include <stdint.h>

#define LIMIT_FILE_BYTES ((uint64_t) 2 << 30)
#define LIMIT_UNPACKED_BYTES ((uint64_t) 2 << 30)

/* STEP packs to about a fifth. Past this ratio a file is refused before it has filled the memory. */
#define LIMIT_PACKING_RATIO 100
#define LIMIT_PACKING_RATIO_FROM_BYTES ((uint64_t) 64 << 20)

#define LIMIT_ASSEMBLY_DEPTH 256
#define LIMIT_INSTANCES 2000000
#define LIMIT_BRACKET_DEPTH 64

/* TENON_READ_SECONDS overrides it. */
#define LIMIT_READ_SECONDS 1800

/* TENON_CACHE_MEGABYTES overrides it. */
#define LIMIT_CACHE_MEGABYTES 2048

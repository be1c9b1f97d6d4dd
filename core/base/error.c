#include "core/base/error.h"

G_DEFINE_QUARK (tenon_error, tenon_error)

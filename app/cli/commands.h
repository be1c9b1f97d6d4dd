/* The commands of tenon-cli, each in a file of its name. */
#pragma once

#include "app/cli/command.h"

extern const Command info_command;

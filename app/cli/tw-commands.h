/* Every command. */
#pragma once

#include "tw-command.h"

/* In the order in which help lists them. NULL-terminated. */
const TwCommand *const *tw_commands (void);

/* Reads the options in @words, of which the first is the command's name, and runs it. */
TwExit tw_command_run (const TwCommand *command, const char *const *words, GError **error);


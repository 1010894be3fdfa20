/* Which of a dialect's operand words, such as FROM or V@, could come next on a line. */
#pragma once

#include "asm/operand-words.h"
#include "language/code-file.h"

/* The byte at which an operand word that is being typed at `index` would start. */
guint gw_operand_place_find_start(const GwCodeLine *line, guint index);

/* The const GwOperandWord pointers that fit after the first `start` bytes of the line. */
GPtrArray *gw_operand_place_list_words(GwCodeFile *file, const GwCodeLine *line, guint start);

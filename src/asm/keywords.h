/* What each dialect accepts in the mnemonic's place; private to asm/. */
#pragma once

#include "asm/lexer.h"

typedef enum {
    GW_OP_INSTRUCTION,
    /* The preprocessor. */
    GW_OP_IFDEF,
    GW_OP_IFNDEF,
    GW_OP_IFEQ,
    GW_OP_IFNE,
    GW_OP_IFGT,
    GW_OP_IFGE,
    GW_OP_IFLT,
    GW_OP_IFLE,
    GW_OP_ELSE,
    GW_OP_ENDIF,
    GW_OP_DEFM,
    GW_OP_ENDM,
    GW_OP_REPT,
    GW_OP_ENDR,
    GW_OP_ERROR,
    GW_OP_PRINT,
    /* Directives of both languages. */
    GW_OP_COPY,
    GW_OP_BCOPY,
    GW_OP_EQU,
    GW_OP_BYTE,
    GW_OP_DATA,
    GW_OP_TEXT,
    GW_OP_STRI,
    GW_OP_FLOAT,
    GW_OP_VERSION,
    GW_OP_END,
    GW_OP_IGNORED,
    GW_OP_TITLE,
    GW_OP_PAGE,
    GW_OP_LIST,
    GW_OP_UNL,
    GW_OP_LISTM,
    GW_OP_UNLM,
    /* Directives that each language treats in its own way. */
    GW_OP_AORG,
    GW_OP_BSS,
    GW_OP_PART,
    GW_OP_GROM,
    GW_OP_RORG,
    GW_OP_DORG,
    GW_OP_XORG,
    GW_OP_BES,
    GW_OP_EVEN,
    GW_OP_WEQU,
    GW_OP_REQU,
    GW_OP_DXOP,
    GW_OP_PIX,
    GW_OP_IDT,
    GW_OP_DEF,
    GW_OP_REF,
    GW_OP_SAVE,
    GW_OP_BANK,
    GW_OP_AUTO,
    /* The ti dialect. */
    GW_OP_TI_DATA,
    GW_OP_TI_END,
    GW_OP_TI_BASE,
    GW_OP_TI_IF,
    GW_OP_TI_ELSE,
    GW_OP_TI_SHORT_ELSE,
    GW_OP_TI_BLOCK_END,
    GW_OP_TI_SHORT_END,
    GW_OP_TI_WHILE,
    GW_OP_TI_REPEAT,
    GW_OP_TI_UNTIL,
    GW_OP_TI_FOR,
    GW_OP_TI_CASE,
} GwOp;

typedef struct {
    GwKeyword info;
    GwOp op;
} GwKeywordRow;

typedef struct GwKeywordTable GwKeywordTable;

/* A table lasts as long as the process and never changes. */
const GwKeywordTable *gw_keyword_table_get(GwSyntax syntax);
const GwKeywordRow *gw_keyword_table_get_rows(const GwKeywordTable *table, gsize *count);
const GwKeywordRow *gw_keyword_table_find(const GwKeywordTable *table, const char *name,
                                          gsize length);

static inline gboolean gw_op_is_conditional(GwOp op)
{
    return op >= GW_OP_IFDEF && op <= GW_OP_ENDIF;
}

static inline gboolean gw_op_is_preprocessor(GwOp op)
{
    return op >= GW_OP_IFDEF && op <= GW_OP_PRINT;
}

#include "asm/keywords.h"

#include <glib/gi18n.h>

enum {
    MAX_ROWS = 192,
    SLOT_BITS = 10,
    LONGEST_KEYWORD = 8,
};

/* The groups of dialects that share their keywords. */
enum {
    FAMILY_9900,
    FAMILY_XDT,
    FAMILY_IMAGE_TOOL,
    FAMILY_TI,
    N_FAMILIES,
};

enum {
    CPU = 1 << FAMILY_9900,
    XDT = 1 << FAMILY_XDT,
    TOOL = 1 << FAMILY_IMAGE_TOOL,
    TI = 1 << FAMILY_TI,
    NEW_GPL = XDT | TOOL,
    NEW = CPU | NEW_GPL,
    EVERY = NEW | TI,
};

struct GwKeywordTable {
    GwKeywordRow rows[MAX_ROWS];
    gsize n_rows;
    guint64 keys[1 << SLOT_BITS]; /* the name's characters; 0 is a free slot */
    guint8 slots[1 << SLOT_BITS];
};

static const struct {
    const char *name;
    guint families;
    GwOp op;
    const char *syntax;
    const char *summary;
} directives[] = {
    {".IFDEF", NEW, GW_OP_IFDEF, "name", N_("Assemble what follows if a name is defined above")},
    {".IFNDEF", NEW, GW_OP_IFNDEF, "name",
     N_("Assemble what follows unless a name is defined above")},
    {".IFEQ", NEW, GW_OP_IFEQ, "a[,b]", N_("Assemble what follows if a equals b, or 0")},
    {".IFNE", NEW, GW_OP_IFNE, "a[,b]", N_("Assemble what follows if a differs from b, or 0")},
    {".IFGT", NEW, GW_OP_IFGT, "a[,b]", N_("Assemble what follows if a is above b, or 0")},
    {".IFGE", NEW, GW_OP_IFGE, "a[,b]", N_("Assemble what follows unless a is below b")},
    {".IFLT", NEW, GW_OP_IFLT, "a[,b]", N_("Assemble what follows if a is below b")},
    {".IFLE", NEW, GW_OP_IFLE, "a[,b]", N_("Assemble what follows unless a is above b, or 0")},
    {".ELSE", NEW, GW_OP_ELSE, "", N_("Start the other branch of a condition")},
    {".ENDIF", NEW, GW_OP_ENDIF, "", N_("End a condition")},
    {".DEFM", NEW, GW_OP_DEFM, "name", N_("Define a macro, which is called as .name")},
    {".ENDM", NEW, GW_OP_ENDM, "", N_("End a macro")},
    {".REPT", NEW, GW_OP_REPT, "count", N_("Repeat the lines up to .ENDR")},
    {".ENDR", NEW, GW_OP_ENDR, "", N_("End a repetition")},
    {".ERROR", NEW, GW_OP_ERROR, "['text']", N_("Fail with a message")},
    {".PRINT", NEW, GW_OP_PRINT, "item,…", N_("Print texts and values while assembling")},
    {".VERS", NEW, GW_OP_VERSION, "",
     N_("Place the version of xdt99 that this assembler follows, as text")},
    {"COPY", EVERY, GW_OP_COPY, "\"file\"", N_("Read another source, or place an asset here")},
    {"BCOPY", EVERY, GW_OP_BCOPY, "\"file\"", N_("Place the bytes of a file")},
    {"EQU", EVERY, GW_OP_EQU, "value", N_("Give the label a value")},
    {"BYTE", NEW, GW_OP_BYTE, "value,…", N_("Place bytes")},
    {"XGPL", TOOL, GW_OP_BYTE, "value,…", N_("Place bytes")},
    {"DATA", NEW, GW_OP_DATA, "value,…", N_("Place words")},
    {"DATA", TI, GW_OP_TI_DATA, "value,…", N_("Place bytes, #words and :texts:")},
    {"TEXT", NEW, GW_OP_TEXT, "'text',…", N_("Place texts or strings of hex digits")},
    {"STRI", NEW, GW_OP_STRI, "'text',…", N_("Place a text after its length")},
    {"FLOAT", NEW, GW_OP_FLOAT, "number,…", N_("Place floating-point numbers of eight bytes")},
    {"FLOA", CPU, GW_OP_FLOAT, "number,…", N_("Place floating-point numbers of eight bytes")},
    {"END", CPU | XDT, GW_OP_END, "[entry]",
     N_("End the source, and say where the program starts")},
    {"END", TI, GW_OP_TI_END, "", N_("End a block of code, or the source")},
    {"TITLE", NEW, GW_OP_TITLE, "'text'", N_("Set the title of the listing")},
    {"TITLE", TI, GW_OP_TITLE, "text", N_("Set the title of the listing")},
    {"TITL", CPU | XDT, GW_OP_TITLE, "'text'", N_("Set the title of the listing")},
    {"IDT", XDT, GW_OP_TITLE, "'text'", N_("Set the title of the listing")},
    {"PAGE", EVERY, GW_OP_PAGE, "", N_("Start a new page of the listing")},
    {"LIST", EVERY, GW_OP_LIST, "", N_("Resume the listing")},
    {"UNL", EVERY, GW_OP_UNL, "", N_("Leave what follows out of the listing")},
    {"LISTM", EVERY, GW_OP_LISTM, "", N_("List all bytes of each line again")},
    {"UNLM", EVERY, GW_OP_UNLM, "", N_("List only the first bytes of each line")},
    {"GROM", NEW_GPL | TI, GW_OP_GROM, "number", N_("Continue at the start of a GROM")},
    {"AORG", NEW_GPL, GW_OP_AORG, "offset", N_("Continue at an offset in this GROM")},
    {"ORG", XDT | TI, GW_OP_AORG, "offset", N_("Continue at an offset in this GROM")},
    {"BSS", NEW_GPL, GW_OP_BSS, "size", N_("Place zeros")},
    {"AORG", CPU, GW_OP_AORG, "[address]", N_("Continue at a fixed address")},
    {"RORG", CPU, GW_OP_RORG, "[offset]", N_("Continue with relocatable code")},
    {"DORG", CPU, GW_OP_DORG, "address", N_("Define labels from an address, and place nothing")},
    {"XORG", CPU, GW_OP_XORG, "address", N_("Place code here that will run at another address")},
    {"BSS", CPU, GW_OP_BSS, "size", N_("Reserve bytes")},
    {"BES", CPU, GW_OP_BES, "size", N_("Reserve bytes, with the label after them")},
    {"EVEN", CPU, GW_OP_EVEN, "", N_("Move on to an even address")},
    {"WEQU", CPU, GW_OP_WEQU, "value", N_("Give the label a value that may be overridden")},
    {"REQU", CPU, GW_OP_REQU, "register", N_("Name a register")},
    {"DXOP", CPU, GW_OP_DXOP, "name,number", N_("Give an XOP a mnemonic")},
    {"PIX", CPU, GW_OP_PIX, "source,register", N_("Read or write a pixel, on the F18A")},
    {"IDT", CPU, GW_OP_IDT, "'name'", N_("Name the object file’s program")},
    {"DEF", CPU, GW_OP_DEF, "name,…", N_("Offer names to other programs")},
    {"REF", CPU, GW_OP_REF, "name,…", N_("Use names that another program defines")},
    {"SAVE", CPU, GW_OP_SAVE, "from,to", N_("Write exactly this range as the binary")},
    {"BANK", CPU, GW_OP_BANK, "number[,address]", N_("Continue in a ROM bank, or in ALL")},
    {"AUTO", CPU, GW_OP_AUTO, "", N_("Place the constants of B# and W# operands")},
    {"PART", NEW, GW_OP_PART, "address",
     N_("Start the next part of the binary, in a fresh address space")},
    {"BASE", TI, GW_OP_TI_BASE, "names,patterns,colours,sprites,figures,velocities,bias",
     N_("Say where the tables in VDP memory are")},
    {"$IF", TI, GW_OP_TI_IF, "condition THEN | condition GOTO label",
     N_("Run a block, or branch, if a condition holds")},
    {"$ELSE", TI, GW_OP_TI_ELSE, "", N_("Start the other block of $IF")},
    {"$SELSE", TI, GW_OP_TI_SHORT_ELSE, "", N_("Start the other block of $IF, with BR for B")},
    {"$END", TI, GW_OP_TI_BLOCK_END, "", N_("End $IF, $WHILE or $FOR")},
    {"$SEND", TI, GW_OP_TI_SHORT_END, "", N_("End $IF, $WHILE or $FOR, with BR for B")},
    {"$WHILE", TI, GW_OP_TI_WHILE, "condition", N_("Repeat a block while a condition holds")},
    {"$REPEAT", TI, GW_OP_TI_REPEAT, "", N_("Start a block that $UNTIL repeats")},
    {"$UNTIL", TI, GW_OP_TI_UNTIL, "condition", N_("Repeat from $REPEAT until a condition holds")},
    {"$FOR", TI, GW_OP_TI_FOR, "counter = first TO last [BY step]",
     N_("Repeat a block, counting up or with DOWNTO down")},
    {"$CASE", TI, GW_OP_TI_CASE, "source OF label,…",
     N_("Branch to the label that a byte chooses")},
};

static const char *const ignored_9900_directives[] = {"PSEG", "PEND", "CSEG", "CEND",
                                                      "DSEG", "DEND", "LOAD", "SREF"};

/* Other spellings of GPL instructions, and operands that differ from those in the isa/ table. */
static const struct {
    const char *name;
    guint families;
    const char *mnemonic;
    const char *syntax;
} spellings[] = {
    {"HTEX", XDT, "HTEXT"},
    {"VTEX", XDT, "VTEXT"},
    {"HCHA", XDT, "HCHAR"},
    {"VCHA", XDT, "VCHAR"},
    {"SCRO", XDT, "BIAS"},
    {"IROW", XDT, "ROW+"},
    {"ICOL", XDT, "COL+"},
    {"HMOVE", NEW_GPL, "HSTR"},
    {"CARR", XDT, "CARRY"},
    {"IO", XDT, "I/O"},
    {"MOVE", TOOL, "MOVE", "count BYTES FROM source TO destination"},
    {"PRINTH", TOOL, "HTEXT", "\"text\" | count TIMES character"},
    {"PRINTV", TOOL, "VTEXT", "\"text\" | count TIMES character"},
    {"DOWN", TOOL, "ROW+"},
    {"RIGHT", TOOL, "COL+"},
    {"FOR", TOOL, "FOR", "count TIMES DO"},
    {"END", TOOL, "FEND"},
    {"A", TI, "ADD"},
    {"DA", TI, "DADD"},
    {"S", TI, "SUB"},
    {"DS", TI, "DSUB"},
    {"M", TI, "MUL"},
    {"DM", TI, "DMUL"},
    {"D", TI, "DIV"},
    {"DD", TI, "DDIV"},
    {"$GOTO", TI, "B"},
    {"$CALL", TI, "CALL"},
    {"MOVE", TI, "MOVE", "count FROM source TO destination"},
    {"FMT", TI, "FMT", "operand,…"},
    {"I/O", TI, "I/O", "block,function"},
};

static guint64 key_of(const char *name, gsize length)
{
    guint64 key = 0;
    for (gsize i = 0; i < length; i++)
        key = key << 8 | (guint8)(name[i] >= 'a' && name[i] <= 'z' ? name[i] - 0x20 : name[i]);
    return key;
}

static guint slot_of(const GwKeywordTable *table, guint64 key)
{
    guint slot = key * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) >> (64 - SLOT_BITS);
    while (table->keys[slot] && table->keys[slot] != key)
        slot = (slot + 1) % G_N_ELEMENTS(table->keys);
    return slot;
}

/* The first row of a name wins. */
static void add(GwKeywordTable *table, GwOp op, GwKeyword info)
{
    guint64 key = key_of(info.name, strlen(info.name));
    guint slot = slot_of(table, key);
    if (table->keys[slot])
        return;
    g_assert(table->n_rows < MAX_ROWS);
    table->keys[slot] = key;
    table->slots[slot] = table->n_rows;
    table->rows[table->n_rows++] = (GwKeywordRow){info, op};
}

static void add_gpl(GwKeywordTable *table, const char *name, const GwGplInstruction *instruction,
                    const char *syntax)
{
    GwTokenKind kind = name[0] == '$'                         ? GW_TOKEN_MACRO
                       : gw_gpl_is_fmt_operation(instruction) ? GW_TOKEN_FMT_OPERATION
                                                              : GW_TOKEN_INSTRUCTION;
    add(table, GW_OP_INSTRUCTION,
        (GwKeyword){name, kind, syntax ? syntax : instruction->syntax, instruction->summary,
                    instruction});
}

static const char *syntax_in_ti(const GwGplInstruction *instruction)
{
    if (instruction->form == GW_GPL_FORM_BIT)
        return "destination,bit";
    return g_str_equal(instruction->syntax, "count,destination") ? "destination,count" : NULL;
}

static void add_gpl_instructions(GwKeywordTable *table, guint family)
{
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        if (spellings[i].families & family)
            add_gpl(table, spellings[i].name, gw_gpl_find(spellings[i].mnemonic),
                    spellings[i].syntax);
    }
    gsize count;
    const GwGplInstruction *rows = gw_gpl_instructions(&count);
    for (const GwGplInstruction *row = rows; row < rows + count; row++) {
        if (family != TI || !gw_gpl_is_fmt_operation(row))
            add_gpl(table, row->mnemonic, row, family == TI ? syntax_in_ti(row) : NULL);
    }
}

static void add_9900_instructions(GwKeywordTable *table)
{
    gsize count;
    const Gw9900Instruction *rows = gw_9900_instructions(&count);
    for (const Gw9900Instruction *row = rows; row < rows + count; row++)
        add(table, GW_OP_INSTRUCTION,
            (GwKeyword){row->mnemonic, GW_TOKEN_INSTRUCTION, row->syntax, row->summary, NULL, row});
    for (gsize i = 0; i < G_N_ELEMENTS(ignored_9900_directives); i++)
        add(table, GW_OP_IGNORED,
            (GwKeyword){ignored_9900_directives[i], GW_TOKEN_DIRECTIVE, "",
                        N_("Has no effect on the TI-99/4A")});
}

static gpointer build_table(gpointer data)
{
    guint family = GPOINTER_TO_UINT(data);
    GwKeywordTable *table = g_new0(GwKeywordTable, 1);
    if (family == CPU)
        add_9900_instructions(table);
    else
        add_gpl_instructions(table, family);
    for (gsize i = 0; i < G_N_ELEMENTS(directives); i++) {
        const char *name = directives[i].name;
        GwTokenKind kind = name[0] == '.'   ? GW_TOKEN_PREPROCESSOR
                           : name[0] == '$' ? GW_TOKEN_MACRO
                                            : GW_TOKEN_DIRECTIVE;
        if (directives[i].families & family)
            add(table, directives[i].op,
                (GwKeyword){name, kind, directives[i].syntax, directives[i].summary});
    }
    return table;
}

const GwKeywordTable *gw_keyword_table_get(GwSyntax syntax)
{
    static GOnce tables[N_FAMILIES] = {G_ONCE_INIT, G_ONCE_INIT, G_ONCE_INIT, G_ONCE_INIT};
    guint family = syntax.language == GW_LANGUAGE_9900        ? FAMILY_9900
                   : syntax.dialect == GW_DIALECT_TI          ? FAMILY_TI
                   : syntax.dialect == GW_DIALECT_TIIMAGETOOL ? FAMILY_IMAGE_TOOL
                                                              : FAMILY_XDT;
    return g_once(&tables[family], build_table, GUINT_TO_POINTER(1U << family));
}

const GwKeywordRow *gw_keyword_table_get_rows(const GwKeywordTable *table, gsize *count)
{
    *count = table->n_rows;
    return table->rows;
}

const GwKeywordRow *gw_keyword_table_find(const GwKeywordTable *table, const char *name,
                                          gsize length)
{
    if (length == 0 || length > LONGEST_KEYWORD)
        return NULL;
    guint slot = slot_of(table, key_of(name, length));
    return table->keys[slot] ? &table->rows[table->slots[slot]] : NULL;
}

GPtrArray *gw_asm_list_keywords(GwSyntax syntax)
{
    const GwKeywordTable *table = gw_keyword_table_get(syntax);
    GPtrArray *keywords = g_ptr_array_sized_new(table->n_rows);
    for (gsize i = 0; i < table->n_rows; i++)
        g_ptr_array_add(keywords, (gpointer)&table->rows[i].info);
    return keywords;
}

const GwKeyword *gw_asm_find_keyword(GwSyntax syntax, GwLexState state G_GNUC_UNUSED,
                                     const char *name, gssize length)
{
    const GwKeywordRow *row = gw_keyword_table_find(gw_keyword_table_get(syntax), name,
                                                    length < 0 ? strlen(name) : (gsize)length);
    return row ? &row->info : NULL;
}

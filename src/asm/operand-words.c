#include "asm/operand-words.h"

#include <glib/gi18n.h>

static const GwOperandWord ti_words[] = {
    {"RAM(", GW_WORD_ADDRESS, "address)", N_("In VDP memory")},
    {"ROM(", GW_WORD_MOVE_ADDRESS, "#address)", N_("In GROM")},
    {"VDP(", GW_WORD_MOVE_ADDRESS, "register)", N_("A register of the VDP")},
    {"DISPLAY(", GW_WORD_ADDRESS, "X=column,Y=row)", N_("A place on the screen")},
    {"CHAR(", GW_WORD_ADDRESS, "code)", N_("The pattern of a character")},
    {"TABLE(", GW_WORD_ADDRESS, "group)", N_("The colours of eight characters")},
    {"SPRITE(", GW_WORD_ADDRESS, "number)", N_("The place, pattern and colour of a sprite")},
    {"FIGURE(", GW_WORD_ADDRESS, "number)", N_("A pattern for sprites")},
    {"VEL(", GW_WORD_ADDRESS, "number)", N_("The speed of a sprite")},
    {"POP", GW_WORD_ADDRESS, "", N_("The byte that is taken off the data stack")},
    {"TOP", GW_WORD_ADDRESS, "", N_("The byte on top of the data stack")},
    {"CB", GW_WORD_ADDRESS, "", N_("The character at the cursor")},
    {"XPT", GW_WORD_ADDRESS, "", N_("The column of the cursor")},
    {"YPT", GW_WORD_ADDRESS, "", N_("The row of the cursor")},
    {"XPT=", GW_WORD_FMT_SETTING, "column", N_("The column of the cursor")},
    {"YPT=", GW_WORD_FMT_SETTING, "row", N_("The row of the cursor")},
    {"BIAS=", GW_WORD_FMT_SETTING, "value", N_("What is added to each character")},
    {"X=", GW_WORD_COORDINATE, "column", N_("A place on the screen")},
    {"Y=", GW_WORD_COORDINATE, "row", N_("A place on the screen")},
    {".EQ.", GW_WORD_RELATION, "byte", N_("Equal")},
    {".DEQ.", GW_WORD_RELATION, "word", N_("Equal")},
    {".NE.", GW_WORD_RELATION, "byte", N_("Not equal")},
    {".DNE.", GW_WORD_RELATION, "word", N_("Not equal")},
    {".H.", GW_WORD_RELATION, "byte", N_("Higher, without sign")},
    {".DH.", GW_WORD_RELATION, "word", N_("Higher, without sign")},
    {".HE.", GW_WORD_RELATION, "byte", N_("Higher or equal, without sign")},
    {".DHE.", GW_WORD_RELATION, "word", N_("Higher or equal, without sign")},
    {".L.", GW_WORD_RELATION, "byte", N_("Lower, without sign")},
    {".DL.", GW_WORD_RELATION, "word", N_("Lower, without sign")},
    {".GT.", GW_WORD_RELATION, "byte", N_("Greater, with sign")},
    {".DGT.", GW_WORD_RELATION, "word", N_("Greater, with sign")},
    {".GE.", GW_WORD_RELATION, "byte", N_("Greater or equal, with sign")},
    {".DGE.", GW_WORD_RELATION, "word", N_("Greater or equal, with sign")},
    {".LT.", GW_WORD_RELATION, "byte", N_("Less, with sign")},
    {".DLT.", GW_WORD_RELATION, "word", N_("Less, with sign")},
    {".LE.", GW_WORD_RELATION, "byte", N_("Less or equal, with sign")},
    {".DLE.", GW_WORD_RELATION, "word", N_("Less or equal, with sign")},
    {".AND.", GW_WORD_RELATION, "byte", N_("No bit is set in both")},
    {".DAND.", GW_WORD_RELATION, "word", N_("No bit is set in both")},
    {".H.", GW_WORD_TEST, "", N_("The status bit of this name is set")},
    {".GT.", GW_WORD_TEST, "", N_("The status bit of this name is set")},
    {".OVF.", GW_WORD_TEST, "", N_("The status bit of this name is set")},
    {".CARRY.", GW_WORD_TEST, "", N_("The status bit of this name is set")},
    {".NOT.", GW_WORD_TEST_PREFIX, "condition", N_("The opposite of a condition")},
    {"BIT(", GW_WORD_TEST_PREFIX, "number) source", N_("One bit of a byte; 0 is the lowest")},
    {"FROM", GW_WORD_CLAUSE, "source", N_("Where the bytes come from"), "MOVE"},
    {"TO", GW_WORD_CLAUSE, "destination", N_("Where the bytes go"), "MOVE", "FROM"},
    {"THEN", GW_WORD_CLAUSE, "", N_("Run the block below"), "$IF"},
    {"GOTO", GW_WORD_CLAUSE, "label", N_("Branch to a label"), "$IF"},
    {"TO", GW_WORD_CLAUSE, "last", N_("Count up"), "$FOR"},
    {"DOWNTO", GW_WORD_CLAUSE, "last", N_("Count down"), "$FOR"},
    {"BY", GW_WORD_CLAUSE, "step", N_("Count in larger steps"), "$FOR", "TO"},
    {"BY", GW_WORD_CLAUSE, "step", N_("Count in larger steps"), "$FOR", "DOWNTO"},
    {"OF", GW_WORD_CLAUSE, "label,…", N_("The labels for 0, 1, 2 and so on"), "$CASE"},
};

static const GwOperandWord xdt_words[] = {
    {"V@", GW_WORD_ADDRESS, "address", N_("In VDP memory")},
    {"V*", GW_WORD_ADDRESS, "pointer", N_("In VDP memory, where a variable points")},
    {"G@", GW_WORD_MOVE_ADDRESS, "address", N_("In GROM")},
    {"R@", GW_WORD_MOVE_ADDRESS, "register", N_("A register of the VDP")},
};

static const GwOperandWord image_tool_words[] = {
    {"VDP@", GW_WORD_ADDRESS, "address", N_("In VDP memory")},
    {"VDP*", GW_WORD_ADDRESS, "pointer", N_("In VDP memory, where a variable points")},
    {"GROM@", GW_WORD_MOVE_ADDRESS, "address", N_("In GROM")},
    {"GRAM@", GW_WORD_MOVE_ADDRESS, "address", N_("In GROM")},
    {"VREG", GW_WORD_MOVE_ADDRESS, "register", N_("A register of the VDP")},
    {"BYTES", GW_WORD_CLAUSE, "", N_("Follows a count"), "MOVE"},
    {"FROM", GW_WORD_CLAUSE, "source", N_("Where the bytes come from"), "MOVE", "BYTES"},
    {"TO", GW_WORD_CLAUSE, "destination", N_("Where the bytes go"), "MOVE", "FROM"},
    {"TIMES", GW_WORD_CLAUSE, "character", N_("Follows a count"), "PRINTH"},
    {"TIMES", GW_WORD_CLAUSE, "character", N_("Follows a count"), "PRINTV"},
    {"TIMES", GW_WORD_CLAUSE, "", N_("Follows a count"), "FOR"},
    {"DO", GW_WORD_CLAUSE, "", N_("Run the block below"), "FOR", "TIMES"},
};

static const GwOperandWord cpu_words[] = {
    {"S#", GW_WORD_TERM_PREFIX, "label", N_("The distance from a label to the next")},
    {"B#", GW_WORD_TERM_PREFIX, "value", N_("The address of a byte that AUTO places")},
    {"W#", GW_WORD_TERM_PREFIX, "value", N_("The address of a word that AUTO places")},
    {"X#", GW_WORD_TERM_PREFIX, "label", N_("A label that may be in another bank")},
    {"ALL", GW_WORD_BANK, "", N_("Every bank")},
};

const GwOperandWord *gw_operand_words(GwSyntax syntax, gsize *count)
{
    if (syntax.language == GW_LANGUAGE_9900) {
        *count = G_N_ELEMENTS(cpu_words);
        return cpu_words;
    }
    switch (syntax.dialect) {
    case GW_DIALECT_TI:
        *count = G_N_ELEMENTS(ti_words);
        return ti_words;
    case GW_DIALECT_TIIMAGETOOL:
        *count = G_N_ELEMENTS(image_tool_words);
        return image_tool_words;
    default:
        *count = G_N_ELEMENTS(xdt_words);
        return xdt_words;
    }
}

gboolean gw_operand_word_is(const GwOperandWord *word, const char *token, gsize length)
{
    return strcspn(word->name, "(=") == length &&
           g_ascii_strncasecmp(word->name, token, length) == 0;
}

const GwOperandWord *gw_operand_word_find(GwSyntax syntax, const char *token, gsize length)
{
    gsize count;
    const GwOperandWord *words = gw_operand_words(syntax, &count);
    for (const GwOperandWord *word = words; word < words + count; word++) {
        if (gw_operand_word_is(word, token, length))
            return word;
    }
    return NULL;
}

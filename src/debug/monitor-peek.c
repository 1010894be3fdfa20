/* `peek` and `expect`. Each subject has one function, which does either. */
#include "debug/monitor-commands.h"

#include "debug/values.h"

#include <glib/gi18n.h>
#include <math.h>
#include <zlib.h>

enum {
    ROWS = 24,
    GRAPHICS_COLUMNS = 32,
    TEXT_COLUMNS = 40,
};

typedef struct {
    GwCommand *command;
    bool is_expectation;
    const char *subject;
    GString *answer;
    bool agrees;
} Question;

static gboolean take_hex(GwCommand *command, uint32_t *value)
{
    const char *word = gw_command_word(command);
    guint64 number;
    if (!word)
        return FALSE;
    if (!g_ascii_string_to_unsigned(word, 16, 0, UINT32_MAX, &number, NULL))
        return gw_command_fail(command, _("“%s” is not a hex number"), word);
    *value = number;
    return TRUE;
}

/* With a percent sign after it, a number counts hundredths. */
static gboolean take_decimal(GwCommand *command, double *value, bool *is_percentage)
{
    const char *word = gw_command_word(command);
    if (!word)
        return FALSE;
    char *end;
    *value = g_ascii_strtod(word, &end);
    if (is_percentage)
        *is_percentage = g_str_equal(end, "%");
    if (end == word || !isfinite(*value) || (*end && !(is_percentage && *is_percentage)))
        return gw_command_fail(command, _("“%s” is not a decimal number"), word);
    return TRUE;
}

/* The bytes that an expectation names, or as many zeros as a peek asks for. */
static GByteArray *take_extent(const Question *question)
{
    GwCommand *command = question->command;
    if (question->is_expectation) {
        const char *text = gw_command_rest(command);
        return text ? gw_parse_bytes(text, command->error) : NULL;
    }
    uint64_t count = 1;
    if (gw_command_has_more(command) && !gw_command_count(command, 1, 0x10000, &count))
        return NULL;
    return g_byte_array_new_take(g_malloc0(count), count);
}

static gboolean answer_bytes(Question *question, GwSpace space, uint16_t address,
                             char *(*format)(const GByteArray *bytes))
{
    GwCommand *command = question->command;
    g_autoptr(GByteArray) wanted = take_extent(question);
    if (!wanted || !gw_command_fits(command, space, address, wanted->len))
        return FALSE;
    g_autoptr(GByteArray) bytes =
        gw_read_memory(command->scope.machine, space, address, wanted->len);
    g_autofree char *text = format(bytes);
    g_string_append_printf(question->answer, " %s", text);
    question->agrees = memcmp(bytes->data, wanted->data, bytes->len) == 0;
    return TRUE;
}

static gboolean ask_memory(Question *question, GwSpace space)
{
    uint16_t address;
    if (!gw_command_address(question->command, space, &address))
        return FALSE;
    g_string_append_printf(question->answer, " %04X", address);
    return answer_bytes(question, space, address, gw_format_bytes);
}

static gboolean ask_text(Question *question)
{
    GwCommand *command = question->command;
    const GwTms9918a *vdp = &gw_machine_console(command->scope.machine)->vdp;
    unsigned columns = gw_tms9918a_mode(vdp) == GW_VDP_MODE_TEXT ? TEXT_COLUMNS : GRAPHICS_COLUMNS;
    uint64_t row, column;
    if (!gw_command_count(command, 0, ROWS - 1, &row) ||
        !gw_command_count(command, 0, columns - 1, &column))
        return FALSE;
    g_string_append_printf(question->answer, " %u %u", (unsigned)row, (unsigned)column);
    return answer_bytes(question, GW_SPACE_VDP,
                        gw_tms9918a_name_table(vdp) + row * columns + column, gw_format_text);
}

static gboolean answer_crc(Question *question, const uint8_t *bytes, size_t size)
{
    uint32_t crc = crc32(0, bytes, size), wanted = 0;
    g_string_append_printf(question->answer, " %08X", crc);
    if (question->is_expectation && !take_hex(question->command, &wanted))
        return FALSE;
    question->agrees = crc == wanted;
    return TRUE;
}

static gboolean ask_crc(Question *question)
{
    GwCommand *command = question->command;
    GwSpace space;
    uint16_t address;
    uint64_t count;
    if (!gw_command_space(command, &space) || !gw_command_address(command, space, &address) ||
        !gw_command_count(command, 1, gw_space_size(space), &count) ||
        !gw_command_fits(command, space, address, count))
        return FALSE;
    g_string_append_printf(question->answer, " %s %04X %u", gw_space_name(space), address,
                           (unsigned)count);
    g_autoptr(GByteArray) bytes = gw_read_memory(command->scope.machine, space, address, count);
    return answer_crc(question, bytes->data, bytes->len);
}

static gboolean ask_screen(Question *question)
{
    const GwPicture *picture = gw_debugger_picture(question->command->debugger);
    return answer_crc(question, (const uint8_t *)picture->pixels, sizeof picture->pixels);
}

static gboolean answer_count(Question *question, uint64_t count)
{
    GwCommand *command = question->command;
    g_string_append_printf(question->answer, " %" G_GUINT64_FORMAT, (guint64)count);
    uint64_t wanted;
    double slack = 0;
    bool is_percentage = false;
    if (!question->is_expectation)
        return TRUE;
    if (!gw_command_count(command, 0, G_MAXINT64, &wanted) ||
        (gw_command_accept(command, "within") && !take_decimal(command, &slack, &is_percentage)))
        return FALSE;
    question->agrees = fabs((double)count - (double)wanted) <=
                       (is_percentage ? slack / 100 * (double)wanted : slack);
    return TRUE;
}

static gboolean ask_cycles(Question *question)
{
    return answer_count(question, question->command->monitor->cycles);
}

static gboolean ask_frame(Question *question)
{
    return answer_count(question, gw_debugger_frame(question->command->debugger));
}

static gboolean ask_real(Question *question)
{
    GwCommand *command = question->command;
    GwSpace space = gw_command_accept(command, "vdp") ? GW_SPACE_VDP : GW_SPACE_CPU;
    uint16_t address;
    if (!gw_command_address(command, space, &address))
        return FALSE;
    g_autoptr(GByteArray) bytes =
        gw_read_memory(command->scope.machine, space, address, GW_REAL_SIZE);
    g_autofree char *real = gw_format_real(bytes->data);
    g_string_append_printf(question->answer, "%s %04X %s", space == GW_SPACE_VDP ? " vdp" : "",
                           address, real ? real : "invalid");
    double wanted, slack = 0;
    if (!question->is_expectation)
        return TRUE;
    if (!take_decimal(command, &wanted, NULL) ||
        (gw_command_accept(command, "within") && !take_decimal(command, &slack, NULL)))
        return FALSE;
    question->agrees =
        real && fabs(g_ascii_strtod(real, NULL) - wanted) <= slack * MAX(1, fabs(wanted));
    return TRUE;
}

static gboolean ask_register(Question *question)
{
    GwCommand *command = question->command;
    unsigned value;
    int digits;
    if (!gw_read_register(command->scope.machine, question->subject, &value, &digits))
        return gw_command_fail(command,
                               _("“%s” is not cpu, vdp, grom, crc, text, screen, real, cycles, "
                                 "frame or a register"),
                               question->subject);
    g_string_append_printf(question->answer, " %0*X", digits, value);
    unsigned most = digits > 2 ? UINT16_MAX : UINT8_MAX;
    uint16_t wanted, mask = UINT16_MAX;
    if (!question->is_expectation)
        return TRUE;
    if (!gw_command_value(command, most, &wanted) ||
        (gw_command_accept(command, "mask") && !gw_command_value(command, most, &mask)))
        return FALSE;
    question->agrees = (value & mask) == wanted;
    return TRUE;
}

static gboolean ask(Question *question)
{
    static const struct {
        const char *subject;
        gboolean (*ask)(Question *question);
    } subjects[] = {
        {"crc", ask_crc},   {"text", ask_text},     {"screen", ask_screen},
        {"real", ask_real}, {"cycles", ask_cycles}, {"frame", ask_frame},
    };
    if (!(question->subject = gw_command_word(question->command)))
        return FALSE;
    g_string_ascii_down(g_string_append(question->answer, question->subject));
    GwSpace space;
    if (gw_space_from_name(question->subject, &space))
        return ask_memory(question, space);
    for (size_t i = 0; i < G_N_ELEMENTS(subjects); i++) {
        if (g_str_equal(question->answer->str, subjects[i].subject))
            return subjects[i].ask(question);
    }
    return ask_register(question);
}

static gboolean run_peek(GwCommand *command)
{
    g_autoptr(GString) answer = g_string_new(NULL);
    if (!ask(&(Question){command, .answer = answer}) || !gw_command_end(command))
        return FALSE;
    gw_command_say(command, "%s", answer->str);
    return TRUE;
}

static gboolean run_expect(GwCommand *command)
{
    g_autoptr(GString) answer = g_string_new(NULL);
    const char *wanted = command->rest;
    Question question = {command, .is_expectation = true, .answer = answer};
    return ask(&question) && gw_command_end(command) &&
           (question.agrees ||
            gw_command_fail(command, _("Expected “%s”, but got “%s”"), wanted, answer->str));
}

static gboolean run_assert(GwCommand *command)
{
    const char *text = gw_command_rest(command);
    int64_t holds;
    return text && gw_evaluate(&command->scope, text, &holds, command->error) &&
           (holds || gw_command_fail(command, _("“%s” does not hold"), text));
}

const GwCommandInfo gw_monitor_peek_commands[] = {
    {"peek", run_peek, "WHAT", N_("Print memory, a register or a checksum")},
    {"expect", run_expect, "LINE", N_("Fail unless the matching peek prints that line")},
    {"assert", run_assert, "CONDITION", N_("Fail unless the condition holds")},
    {NULL},
};

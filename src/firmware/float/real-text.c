#include "firmware/float/real-text.h"

#include <glib.h>

enum {
    LONGEST_NUMBER = 0x4000, /* memory that is all digits must still end */
    KEPT_DIGITS = 18,
    EXPONENT_LIMIT = 99999,
};

typedef struct {
    uint8_t (*read)(void *source, unsigned index);
    void *source;
    unsigned index;
    uint8_t next;
} Scanner;

static void skip(Scanner *scanner)
{
    scanner->index++;
    scanner->next =
        scanner->index < LONGEST_NUMBER ? scanner->read(scanner->source, scanner->index) : 0;
}

static bool take(Scanner *scanner, uint8_t character)
{
    bool is_there = scanner->next == character;
    if (is_there)
        skip(scanner);
    return is_there;
}

static bool take_minus_or_plus(Scanner *scanner)
{
    return !take(scanner, '+') && take(scanner, '-');
}

typedef struct {
    uint64_t digits;
    int power;
    unsigned significant, count;
} Mantissa;

static void take_digits(Scanner *scanner, Mantissa *mantissa, bool is_fraction)
{
    for (; g_ascii_isdigit(scanner->next); skip(scanner), mantissa->count++) {
        if (mantissa->significant < KEPT_DIGITS)
            mantissa->digits = mantissa->digits * 10 + (scanner->next - '0');
        else
            mantissa->power++;
        mantissa->power -= is_fraction;
        mantissa->significant += mantissa->digits != 0;
    }
}

GwParsedReal gw_real_parse(uint8_t (*read)(void *source, unsigned index), void *source)
{
    Scanner scanner = {read, source, 0, read(source, 0)};
    Mantissa mantissa = {0};
    bool is_negative = take_minus_or_plus(&scanner);
    take_digits(&scanner, &mantissa, false);
    if (take(&scanner, '.')) {
        take_digits(&scanner, &mantissa, true);
        if (mantissa.count == 0)
            return (GwParsedReal){.is_valid = true};
    }
    if (take(&scanner, 'E')) {
        int sign = take_minus_or_plus(&scanner) ? -1 : 1, exponent = 0;
        if (!g_ascii_isdigit(scanner.next))
            return (GwParsedReal){.is_valid = false};
        for (; g_ascii_isdigit(scanner.next); skip(&scanner))
            exponent = MIN(exponent * 10 + (scanner.next - '0'), EXPONENT_LIMIT);
        mantissa.power += sign * exponent;
    }
    return (GwParsedReal){gw_real_from_decimal(is_negative, mantissa.digits, mantissa.power), true,
                          scanner.index, mantissa.significant};
}

enum {
    DECIMAL_DIGITS = 2 * GW_REAL_DIGITS,
    FREE_WIDTH = 10,
    FREE_SIGNIFICANT = 6,
    MOST_PLACES = GW_REAL_TEXT_SIZE - 3,
};

static bool starts_with_two_digits(GwReal real)
{
    return real.mantissa >= gw_power_of_ten(DECIMAL_DIGITS - 1);
}

/* The power of ten of the first digit. */
static int decimal_exponent(GwReal real)
{
    return 2 * real.exponent + starts_with_two_digits(real);
}

/* The power of ten of the mantissa's last digit. */
static int last_place(GwReal real)
{
    return 2 * real.exponent - (DECIMAL_DIGITS - 2);
}

static int digit_at(GwReal real, int place)
{
    int shift = place - last_place(real);
    if (shift < 0 || shift >= DECIMAL_DIGITS)
        return 0;
    return (int)(real.mantissa / gw_power_of_ten(shift) % 10);
}

/* The power of ten of the last digit that is not 0. */
static int lowest_place(GwReal real)
{
    int place = last_place(real);
    while (real.mantissa != 0 && digit_at(real, place) == 0)
        place++;
    return real.mantissa != 0 ? place : 0;
}

/* The magnitude, with `place` as its last. */
static GwReal round_at(GwReal real, int place)
{
    int dropped = CLAMP(place - last_place(real), 0, DECIMAL_DIGITS + 1);
    uint64_t unit = gw_power_of_ten(dropped);
    return gw_real_from_decimal(false, (real.mantissa + unit / 2) / unit,
                                last_place(real) + dropped);
}

static GwReal round_to_digits(GwReal real, int digits)
{
    return round_at(real, decimal_exponent(real) - digits + 1);
}

static void put_digits(GString *text, GwReal real, int from_place, int to_place)
{
    for (int place = from_place; place >= to_place; place--)
        g_string_append_c(text, (char)('0' + digit_at(real, place)));
}

static void put_plain(GString *text, GwReal real, int places)
{
    if (real.mantissa != 0)
        put_digits(text, real, decimal_exponent(real), 0);
    g_string_append_c(text, '.');
    put_digits(text, real, -1, -places);
}

static void put_scientific(GString *text, GwReal real, int digits)
{
    int exponent = decimal_exponent(real), last = exponent - digits + 1;
    while (last < exponent && digit_at(real, last) == 0)
        last++;
    put_digits(text, real, exponent, exponent);
    g_string_append_c(text, '.');
    put_digits(text, real, exponent - 1, last);
    g_string_append(text, exponent < 0 ? "E-" : "E+");
    if (ABS(exponent) > 99)
        g_string_append(text, "**");
    else
        g_string_append_printf(text, "%02d", ABS(exponent));
}

static GwReal format_freely(GString *text, GwReal real)
{
    int exponent = decimal_exponent(real);
    if (exponent < FREE_WIDTH && lowest_place(real) >= 0) {
        put_digits(text, real, exponent, 0);
        return round_at(real, 0);
    }
    GwReal plain = round_at(real, MAX(exponent + 1, 0) - FREE_WIDTH);
    GwReal scientific = round_to_digits(real, FREE_SIGNIFICANT);
    if (decimal_exponent(plain) >= FREE_WIDTH || lowest_place(scientific) < -FREE_WIDTH) {
        put_scientific(text, scientific, FREE_SIGNIFICANT);
        return scientific;
    }
    put_plain(text, plain, -lowest_place(plain));
    return plain;
}

static void put_calculator_zero(GString *text, GwRealFormat format)
{
    if (format.fixed > 0)
        put_plain(text, (GwReal){0}, MIN(format.fixed, MOST_PLACES));
    else
        g_string_assign(text, " 0.");
}

/* The console's slips are kept, as programs were written against them: a negative number shows as
 * the largest there is, one with the least exponent shows only its first digit, and `rounds_late`
 * rounds one digit too far to the right. */
static GwReal format_out_of_range(GString *text, GwReal real, GwRealFormat format, bool rounds_late)
{
    if (format.significant > 0) {
        int digits = MIN(format.significant, DECIMAL_DIGITS - 1);
        real = real.is_negative ? gw_real_largest(false, GW_REAL_OK)
                                : round_to_digits(real, digits + rounds_late);
        if (real.exponent == -GW_REAL_BIAS)
            g_string_append_printf(text, "%dE-**", digit_at(real, decimal_exponent(real)));
        else
            put_scientific(text, real, digits);
    } else if (real.exponent < 0) {
        put_calculator_zero(text, format);
    } else {
        for (int i = 0; i < format.width; i++)
            g_string_append_c(text, 'E');
    }
    real.is_negative = false;
    return real;
}

static GwReal format_for_calculator(GString *text, GwReal real, GwRealFormat format)
{
    if (real.mantissa == 0) {
        put_calculator_zero(text, format);
        return real;
    }
    int whole_digits = decimal_exponent(real) + 1;
    int places = format.fixed >= 0 ? MIN(format.fixed, format.width - whole_digits)
                                   : format.width - MAX(whole_digits, 0);
    GwReal rounded = round_at(real, -places);
    if (rounded.mantissa == 0)
        return format_out_of_range(text, real, format,
                                   places == -whole_digits && starts_with_two_digits(real));
    whole_digits = decimal_exponent(rounded) + 1;
    if (whole_digits > format.width)
        return format_out_of_range(text, real, format, false);
    put_plain(text, rounded,
              format.fixed >= 0 ? MIN(format.fixed, format.width - whole_digits)
                                : -lowest_place(rounded));
    return rounded;
}

GwReal gw_real_format(GwReal real, GwRealFormat format, char text[GW_REAL_TEXT_SIZE])
{
    g_autoptr(GString) built = g_string_new(real.is_negative ? "-" : " ");
    GwReal rounded =
        format.width == 0 ? format_freely(built, real) : format_for_calculator(built, real, format);
    g_strlcpy(text, built->str, GW_REAL_TEXT_SIZE);
    return rounded;
}

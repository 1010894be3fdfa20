/* Decimal numbers to the console's radix-100 format, digit by digit and so exactly. */
#include "asm/core.h"

enum {
    MANTISSA_DIGITS = 14,
    EXPONENT_BIAS = 0x40,
};

typedef struct {
    guint8 digits[MANTISSA_DIGITS + 2];
    guint n_digits;
    int exponent; /* the number is 0.digits times ten to this */
} Decimal;

static gboolean read_mantissa(GwAsm *as, Decimal *decimal)
{
    gboolean has_digit = FALSE, has_point = FALSE;
    for (; as->at < as->end && (g_ascii_isdigit(*as->at) || (*as->at == '.' && !has_point));
         as->at++) {
        if (*as->at == '.') {
            has_point = TRUE;
            continue;
        }
        has_digit = TRUE;
        if (*as->at == '0' && decimal->n_digits == 0) {
            decimal->exponent -= has_point;
            continue;
        }
        decimal->exponent += !has_point;
        if (decimal->n_digits < MANTISSA_DIGITS)
            decimal->digits[decimal->n_digits++] = *as->at - '0';
    }
    return has_digit;
}

static gboolean read_exponent(GwAsm *as, Decimal *decimal)
{
    if (as->at == as->end || gw_to_upper(*as->at) != 'E')
        return TRUE;
    as->at++;
    int sign = gw_asm_accept(as, '-') ? -1 : (gw_asm_accept(as, '+'), 1), exponent = 0;
    const char *first = as->at;
    for (; as->at < as->end && g_ascii_isdigit(*as->at); as->at++)
        exponent = MIN(exponent * 10 + (*as->at - '0'), 999999);
    decimal->exponent += sign * exponent;
    return as->at > first;
}

void gw_asm_read_real(GwAsm *as, guint8 bytes[8])
{
    const char *start = gw_asm_mark(as);
    gboolean is_negative = gw_asm_accept(as, '-');
    if (!is_negative)
        gw_asm_accept(as, '+');
    gw_asm_peek(as);
    Decimal decimal = {0};
    memset(bytes, 0, 8);
    if (!read_mantissa(as, &decimal) || !read_exponent(as, &decimal)) {
        as->at = start;
        gw_asm_fail_expecting(as, _("a decimal number"));
        return;
    }
    if (decimal.n_digits == 0)
        return;

    /* The point has to fall between two pairs of digits. */
    guint shift = decimal.exponent % 2 != 0;
    int exponent = (decimal.exponent + (int)shift) / 2 - 1 + EXPONENT_BIAS;
    if (exponent < 0 || exponent > 0x7F) {
        gw_asm_error(as, gw_asm_since(as, start),
                     _("The console’s numbers reach from 1E-128 to just under 1E128"));
        return;
    }
    bytes[0] = exponent;
    for (guint i = shift; i < MANTISSA_DIGITS; i++)
        bytes[1 + i / 2] += decimal.digits[i - shift] * (i % 2 ? 1 : 10);
    if (is_negative) {
        guint16 first_word = -(bytes[0] << 8 | bytes[1]);
        bytes[0] = first_word >> 8;
        bytes[1] = first_word;
    }
}

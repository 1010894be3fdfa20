#include "isa/text.h"

/* Five names of this length still fit the operands. */
enum {
    LONGEST_NAME = 44
};

void gw_text_writer_add(const GwTextWriter *writer, const char *format, ...)
{
    char *operands = writer->text->operands;
    size_t used = strlen(operands);
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(operands + used, sizeof writer->text->operands - used, format, arguments);
    va_end(arguments);
}

void gw_text_writer_add_address(const GwTextWriter *writer, GwAddressKind kind, guint16 address)
{
    const char *name = writer->name ? writer->name(kind, address, writer->user_data) : NULL;
    if (name && strlen(name) <= LONGEST_NAME)
        gw_text_writer_add(writer, "%s", name);
    else
        gw_text_writer_add(writer, ">%04X", address);
}

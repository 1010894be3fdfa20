#include "export/loader.h"

#include "asm/assembler.h"
#include "base/error.h"
#include "base/header.h"
#include "export/ram-image.h"
#include "formats/program-file.h"

#include <glib/gi18n.h>

enum {
    LOW_RAM = 0x2000,
    LOW_RAM_END = 0x4000,
    GPL_WORKSPACE = 0x83E0,
    VDP_TABLES = 0x0300, /* sprites and colours, */
    VDP_TABLES_END = 0x0400,
    VDP_FONT = 0x0800, /* and the characters */
    VDP_FONT_END = 0x0C00,
    VDP_WRITE = 0x4000,
    CODE_SIZE = 320, /* at most, with the header */
    ROW_SIZE = 10,
    MOST_BANKS = 8,
    HIGH_RAM = 0xA000,
    HIGH_RAM_END = 0xFFD8,
};

/* Every bank starts with this, so it does not matter which one the board wakes up in, and the
 * switch can happen in mid-flight. It leaves R11 to R15 of GPL's workspace alone. */
static const char loader_source[] = "       AORG >6000\n"
                                    "       BYTE >AA,1,1,0\n"
                                    "       DATA 0,MENU,0,0,0,0\n"
                                    "START  LIMI 0\n"
                                    "       LWPI >83E0\n"
                                    "       LI   R1,>A000\n"
                                    "       MOV  R1,*R1\n"
                                    "       CLR  @2(R1)\n"
                                    "       C    R1,*R1\n"
                                    "       JNE  NORAM\n"
                                    "       LI   R1,ROWS\n"
                                    "NEXT   MOV  *R1+,R2          ; the bank's switch\n"
                                    "       JEQ  DONE\n"
                                    "       CLR  *R2\n"
                                    "       MOV  *R1+,R3          ; from\n"
                                    "       MOV  *R1+,R4          ; to\n"
                                    "       MOV  *R1+,R5          ; how many\n"
                                    "       MOV  *R1+,R6          ; for the VDP?\n"
                                    "       JNE  VDP\n"
                                    "COPY   MOVB *R3+,*R4+\n"
                                    "       DEC  R5\n"
                                    "       JNE  COPY\n"
                                    "       JMP  NEXT\n"
                                    "VDP    SWPB R4\n"
                                    "       MOVB R4,@>8C02\n"
                                    "       SWPB R4\n"
                                    "       MOVB R4,@>8C02\n"
                                    "SEND   MOVB *R3+,@>8C00\n"
                                    "       DEC  R5\n"
                                    "       JNE  SEND\n"
                                    "       JMP  NEXT\n"
                                    "DONE   LI   R1,REGS\n"
                                    "       LI   R2,>8000\n"
                                    "REG    MOVB *R1+,@>8C02\n"
                                    "       MOVB R2,@>8C02\n"
                                    "       AI   R2,>0100\n"
                                    "       CI   R2,>8800\n"
                                    "       JNE  REG\n"
                                    "       MOVB @REGS+1,@>83D4\n"
                                    "       LWPI WORKSPACE\n"
                                    "       B    @ENTRY\n"
                                    "NORAM  LI   R1,PLEA\n"
                                    "       MOVB *R1+,@>8C02\n"
                                    "       MOVB *R1+,@>8C02\n"
                                    "SHOW   MOVB *R1+,@>8C00\n"
                                    "       CI   R1,PLEAEND\n"
                                    "       JNE  SHOW\n"
                                    "       LIMI 2\n"
                                    "WAIT   JMP  WAIT\n"
                                    "PLEA   BYTE >63,>41\n"
                                    "       TEXT 'NEEDS 32K MEMORY EXPANSION'\n"
                                    "PLEAEND EVEN\n";

/* Each part that follows it is a length, an address and the bytes, filled up to a whole word. */
static const char unpacker_source[] = "       AORG %u\n"
                                      "       LI   R1,PARTS\n"
                                      "NEXT   MOV  *R1+,R3\n"
                                      "       JEQ  DONE\n"
                                      "       MOV  *R1+,R2\n"
                                      "COPY   MOVB *R1+,*R2+\n"
                                      "       DEC  R3\n"
                                      "       JNE  COPY\n"
                                      "       INC  R1\n"
                                      "       ANDI R1,>FFFE\n"
                                      "       JMP  NEXT\n"
                                      "DONE   B    @%u\n"
                                      "PARTS  EQU  $\n";

typedef struct {
    GwCartridge *cartridge;
    GString *source;
    unsigned first; /* where each bank's share of the program starts */
    unsigned offset;
} Packer;

static void pack(Packer *packer, GwSpace space, unsigned address, GBytes *bytes)
{
    GwCartridge *cartridge = packer->cartridge;
    size_t left;
    const uint8_t *data = g_bytes_get_data(bytes, &left);
    while (left > 0) {
        if (packer->offset == GW_ROM_BANK_SIZE) {
            gw_cartridge_set_rom_banks(cartridge, cartridge->rom_banks + 1);
            packer->offset = packer->first;
        }
        size_t bank = cartridge->rom_banks - 1;
        unsigned size = MIN(left, GW_ROM_BANK_SIZE - packer->offset);
        memcpy(cartridge->rom + bank * GW_ROM_BANK_SIZE + packer->offset, data, size);
        g_string_append_printf(packer->source, " DATA %zu,%u,%u,%u,%d\n",
                               GW_CARTRIDGE_BASE + 2 * bank, GW_CARTRIDGE_BASE + packer->offset,
                               address | (space == GW_SPACE_VDP ? VDP_WRITE : 0), size,
                               space == GW_SPACE_VDP);
        packer->offset += size;
        address += size;
        data += size;
        left -= size;
    }
}

static void add_settings(GString *source, const GwRamImage *image, const GwProgram *program,
                         const char *title)
{
    const GwConsoleState *console = gw_machine_console(image->machine);
    g_autofree char *name = gw_header_name_from_text(title, true);
    g_string_append_printf(source, "WORKSPACE EQU %u\nENTRY EQU %u\nMENU DATA 0,START\n BYTE %zu\n",
                           console->cpu.wp, program->entry, MIN(strlen(name), GW_MENU_NAME_LENGTH));
    for (unsigned i = 0; name[i] && i < GW_MENU_NAME_LENGTH; i++)
        g_string_append_printf(source, " BYTE %d\n", name[i]);
    g_string_append(source, "REGS EQU $\n");
    for (unsigned i = 0; i < G_N_ELEMENTS(console->vdp.registers); i++)
        g_string_append_printf(source, " BYTE %d\n", console->vdp.registers[i]);
    g_string_append(source, " EVEN\nROWS EQU $\n");
}

static GBytes *assemble(const char *source)
{
    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = GW_LANGUAGE_9900;
    options.dialect = GW_DIALECT_XDT;
    g_autoptr(GwAssembly) assembly = gw_assemble_text("loader", source, -1, &options);
    g_assert(gw_assembly_succeeded(assembly));
    g_autoptr(GPtrArray) files =
        gw_object_write(gw_assembly_get_object(assembly), GW_OUTPUT_BINARY, "loader", NULL);
    return g_bytes_ref(((GwOutputFile *)files->pdata[0])->bytes);
}

static void add_code(const Packer *packer)
{
    g_autoptr(GBytes) code = assemble(packer->source->str);
    g_assert(g_bytes_get_size(code) <= packer->first);
    for (size_t bank = 0; bank < packer->cartridge->rom_banks; bank++)
        memcpy(packer->cartridge->rom + bank * GW_ROM_BANK_SIZE, g_bytes_get_data(code, NULL),
               g_bytes_get_size(code));
}

static gboolean check_loads(const GwProgram *program, const GwRamImage *image, GError **error)
{
    if (program->environment == GW_ENVIRONMENT_MINI_MEMORY)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("A program for Mini Memory needs that cartridge, so it cannot become one; "
                         "export it as object code or for cassette"));
    for (unsigned address = 0; address < 0xA000; address++) {
        bool is_ram = (address >= LOW_RAM && address < LOW_RAM_END) ||
                      (address >= 0x8300 && address < GPL_WORKSPACE);
        if (image->is_wanted[address] && !is_ram)
            return gw_fail(error, GW_ERROR_UNSUPPORTED,
                           _("The program has bytes at >%04X, where a cartridge cannot load them"),
                           address);
    }
    return TRUE;
}

GwCartridge *gw_loader_cartridge_new(const GwProgram *program, const char *title, GError **error)
{
    g_autoptr(GwRamImage) image = gw_ram_image_new(program);
    if (!check_loads(program, image, error))
        return NULL;
    gw_ram_image_want_set_bytes(image, LOW_RAM, LOW_RAM_END);
    g_autoptr(GArray) loads = gw_ram_image_list_loads(image);
    g_autoptr(GBytes) tables = gw_ram_image_read(image, GW_SPACE_VDP, VDP_TABLES, VDP_TABLES_END);
    g_autoptr(GBytes) font = gw_ram_image_read(image, GW_SPACE_VDP, VDP_FONT, VDP_FONT_END);

    g_autoptr(GString) source = g_string_new(loader_source);
    add_settings(source, image, program, title);
    unsigned rows = loads->len + 2 + MOST_BANKS;
    Packer packer = {gw_cartridge_new(), source, CODE_SIZE + rows * ROW_SIZE, GW_ROM_BANK_SIZE};
    pack(&packer, GW_SPACE_VDP, VDP_TABLES, tables);
    pack(&packer, GW_SPACE_VDP, VDP_FONT, font);
    for (unsigned i = 0; i < loads->len; i++) {
        const GwLoad *load = &g_array_index(loads, GwLoad, i);
        pack(&packer, GW_SPACE_CPU, load->address, load->bytes);
    }
    g_string_append(source, " DATA 0\n");
    add_code(&packer);
    return packer.cartridge;
}

static GBytes *make_unpacker(const GArray *loads, uint16_t entry, unsigned address)
{
    g_autofree char *source = g_strdup_printf(unpacker_source, address, entry);
    GByteArray *image = g_bytes_unref_to_array(assemble(source));
    const uint8_t zeros[2] = {0};
    for (unsigned i = 0; i < loads->len; i++) {
        const GwLoad *load = &g_array_index(loads, GwLoad, i);
        size_t size = g_bytes_get_size(load->bytes);
        const uint8_t head[] = {size >> 8, size & 0xFF, load->address >> 8, load->address & 0xFF};
        g_byte_array_append(image, head, sizeof head);
        g_byte_array_append(image, g_bytes_get_data(load->bytes, NULL), size);
        g_byte_array_append(image, zeros, size % 2);
    }
    return g_byte_array_free_to_bytes(g_byte_array_append(image, zeros, sizeof zeros));
}

static bool is_clear_of(const GArray *loads, unsigned start, unsigned end)
{
    for (unsigned i = 0; i < loads->len; i++) {
        const GwLoad *load = &g_array_index(loads, GwLoad, i);
        if (load->address < end && load->address + g_bytes_get_size(load->bytes) > start)
            return false;
    }
    return true;
}

bool gw_loader_pack_into_one(const GArray *loads, uint16_t entry, GwLoad *whole)
{
    g_autoptr(GBytes) trial = make_unpacker(loads, entry, HIGH_RAM);
    size_t size = g_bytes_get_size(trial);
    if (size > GW_MEMORY_IMAGE_CAPACITY)
        return false;
    for (unsigned address = HIGH_RAM_END - size; address >= HIGH_RAM; address -= 2) {
        if (is_clear_of(loads, address, address + size)) {
            *whole = (GwLoad){address, make_unpacker(loads, entry, address)};
            return true;
        }
    }
    return false;
}

#include "base/error.h"
#include "export/job.h"
#include "firmware/machine.h"

#include <glib/gi18n.h>

enum {
    MENU_KEYS = 9,
    FRAMES_TO_TITLE = 120,
    FRAMES_PER_KEY = 10,
    FRAMES_TO_ANSWER = 120,
    FRAMES_OF_TRIAL = 120,
};

/* A GROM or a ROM bank with a header. */
typedef struct {
    GwLanguage language;
    GwMemory memory;
    unsigned address;
    char *name;
} Chip;

static void clear_chip(void *chip)
{
    g_free(((Chip *)chip)->name);
}

static GArray *list_headers(const GwCartridge *cartridge)
{
    GArray *chips = g_array_new(FALSE, FALSE, sizeof(Chip));
    g_array_set_clear_func(chips, clear_chip);
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++) {
        Chip chip = {GW_LANGUAGE_GPL, gw_memory_of_groms(cartridge),
                     GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE};
        if (gw_header_is_at(&chip.memory, chip.address)) {
            chip.name = g_strdup_printf(_("GROM %u"), chip.address / GW_GROM_SLOT_SIZE);
            g_array_append_val(chips, chip);
        }
    }
    Chip rom = {GW_LANGUAGE_9900, gw_memory_of_bank(cartridge, 0), GW_CARTRIDGE_BASE};
    if (gw_header_is_at(&rom.memory, rom.address)) {
        rom.name = g_strdup(_("ROM"));
        g_array_append_val(chips, rom);
    }
    return chips;
}

static bool can_start_at(const GwCartridge *cartridge, const Chip *chip, unsigned address)
{
    if (chip->language == GW_LANGUAGE_9900)
        return address % 2 == 0 && gw_memory_holds(&chip->memory, address, 2);
    return address >= GW_CARTRIDGE_BASE &&
           address % GW_GROM_SLOT_SIZE <
               cartridge->grom_size[(address - GW_CARTRIDGE_BASE) / GW_GROM_SLOT_SIZE];
}

static gboolean check_programs(GwExportJob *job, const Chip *chip, const GArray *programs,
                               GError **error)
{
    for (unsigned i = 0; i < programs->len; i++) {
        const GwHeaderEntry *entry = &g_array_index(programs, GwHeaderEntry, i);
        g_autofree char *name = gw_header_entry_get_name(entry);
        /* An entry may lead into the console, as to TI BASIC. */
        if (entry->target >= GW_CARTRIDGE_BASE &&
            !can_start_at(job->cartridge, chip, entry->target))
            return gw_fail(error, GW_ERROR_INVALID,
                           _("The menu entry “%s” in %s starts at >%04X, where there is no code"),
                           name, chip->name, entry->target);
        if (entry->name_length > GW_MENU_NAME_LENGTH)
            gw_export_warn(job, _("The menu has room for only %d characters of “%s”."),
                           GW_MENU_NAME_LENGTH, name);
    }
    return TRUE;
}

static gboolean check_list(GwExportJob *job, const Chip *chip, GwHeaderList list, unsigned *count,
                           GError **error)
{
    static const char *const names[] = {N_("power-up list"), N_("program list"), N_("DSR list"),
                                        N_("subprogram list")};
    g_autoptr(GError) fault = NULL;
    g_autoptr(GArray) entries = gw_header_read_list(&chip->memory, chip->address, list, &fault);
    *count += entries->len;
    /* The console follows the first two at every start, and the others only when it is asked. */
    if (fault && list <= GW_HEADER_PROGRAM)
        return gw_fail(error, GW_ERROR_INVALID, _("The %s in the header of %s is broken: %s"),
                       _(names[list]), chip->name, fault->message);
    if (fault)
        gw_export_warn(job, _("The %s in the header of %s is broken: %s"), _(names[list]),
                       chip->name, fault->message);
    return list != GW_HEADER_PROGRAM || check_programs(job, chip, entries, error);
}

gboolean gw_export_check_headers(GwExportJob *job, GError **error)
{
    g_autoptr(GArray) chips = list_headers(job->cartridge);
    unsigned count = 0;
    for (unsigned i = 0; i < chips->len; i++) {
        const Chip *chip = &g_array_index(chips, Chip, i);
        /* In a cartridge's ROM the console looks for nothing but programs. */
        for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
            if ((chip->language == GW_LANGUAGE_GPL || list == GW_HEADER_PROGRAM) &&
                !check_list(job, chip, list, &count, error))
                return FALSE;
    }
    if (count == 0)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("The console would find nothing in the cartridge: no GROM, nor the first "
                         "ROM bank, starts with a header that lists a program"));
    return TRUE;
}

typedef struct {
    GwLanguage language;
    uint16_t address;
    char *name;
} Goal;

typedef struct {
    GArray *goals;
    const Goal *reached;
    int illegal_address;
} Trial;

static void clear_goal(void *goal)
{
    g_free(((Goal *)goal)->name);
}

static GArray *list_goals(const GwCartridge *cartridge, GwHeaderList list)
{
    GArray *goals = g_array_new(FALSE, FALSE, sizeof(Goal));
    g_array_set_clear_func(goals, clear_goal);
    g_autoptr(GArray) chips = list_headers(cartridge);
    for (unsigned i = 0; i < chips->len; i++) {
        const Chip *chip = &g_array_index(chips, Chip, i);
        g_autoptr(GArray) entries = gw_header_read_list(&chip->memory, chip->address, list, NULL);
        for (unsigned j = 0; j < entries->len; j++) {
            const GwHeaderEntry *entry = &g_array_index(entries, GwHeaderEntry, j);
            Goal goal = {chip->language, entry->target, gw_header_entry_get_name(entry)};
            g_array_append_val(goals, goal);
        }
    }
    return goals;
}

static bool arrive(Trial *trial, GwLanguage language, uint16_t address)
{
    for (unsigned i = 0; i < trial->goals->len && !trial->reached; i++) {
        const Goal *goal = &g_array_index(trial->goals, Goal, i);
        if (goal->language == language && goal->address == address)
            trial->reached = goal;
    }
    return trial->reached != NULL;
}

static bool before_gpl(GwMachine *machine G_GNUC_UNUSED, uint16_t address, void *trial)
{
    return arrive(trial, GW_LANGUAGE_GPL, address);
}

static bool before_cpu(GwMachine *machine G_GNUC_UNUSED, uint16_t address, void *trial)
{
    return arrive(trial, GW_LANGUAGE_9900, address);
}

static bool on_illegal_opcode(GwMachine *machine G_GNUC_UNUSED, GwLanguage language G_GNUC_UNUSED,
                              uint16_t address, void *data)
{
    ((Trial *)data)->illegal_address = address;
    return true;
}

static GwStop run_frames(GwMachine *machine, unsigned frames)
{
    return gw_machine_run_until(machine, gw_machine_clock_after_frames(machine, frames));
}

static void type_key(GwMachine *machine, char character)
{
    gw_machine_set_keys(machine, gw_keys_for_character(character));
    run_frames(machine, FRAMES_PER_KEY);
    gw_machine_set_keys(machine, 0);
    run_frames(machine, FRAMES_TO_ANSWER);
}

/* Which number the cartridge's programs get depends on the firmware, so each is tried. */
static bool pass_menu(GwMachine *machine, Trial *trial)
{
    gw_machine_set_hooks(machine, &(GwMachineHooks){before_gpl, before_cpu, .data = trial});
    gw_machine_power_on(machine);
    run_frames(machine, FRAMES_TO_TITLE);
    type_key(machine, ' ');
    g_autofree GwMachineState *at_menu = g_new(GwMachineState, 1);
    gw_machine_save(machine, at_menu);
    for (char key = '1'; key < '1' + MENU_KEYS && !trial->reached; key++) {
        gw_machine_restore(machine, at_menu);
        type_key(machine, key);
    }
    return trial->reached != NULL;
}

/* The built-in firmware lacks some things that a console has, so these are only warnings. */
static void watch_first_seconds(GwExportJob *job, GwMachine *machine, Trial *trial)
{
    gw_machine_set_hooks(machine,
                         &(GwMachineHooks){.illegal_opcode = on_illegal_opcode, .data = trial});
    GwStop stop = run_frames(machine, FRAMES_OF_TRIAL);
    if (stop == GW_STOP_HOOK)
        gw_export_warn(job, _("Soon after its start the program meets an illegal opcode at >%04X."),
                       trial->illegal_address);
    else if (stop == GW_STOP_FAULT)
        gw_export_warn(job, _("Soon after its start the program stops: %s"),
                       gw_machine_fault(machine));
}

gboolean gw_export_check_start(GwExportJob *job, GError **error)
{
    g_autoptr(GwProgram) program = job->cartridge
                                       ? gw_program_new(gw_cartridge_copy(job->cartridge))
                                       : gw_program_ref(gw_build_get_program(job->build));
    g_autoptr(GArray) goals = list_goals(program->cartridge, GW_HEADER_PROGRAM);
    g_autoptr(GArray) power_ups = list_goals(program->cartridge, GW_HEADER_POWER_UP);
    g_autoptr(GwMachine) machine = gw_machine_new(&(GwMachineSetup){program, job->options->dumps});
    Trial trial = {goals};
    if (!job->cartridge) {
        watch_first_seconds(job, machine, &trial);
    } else if (goals->len == 0) {
        gw_export_warn(job, _("The cartridge has no entry for the console’s menu."));
    } else if (pass_menu(machine, &trial)) {
        gw_export_note(job, _("In the emulator, “%s” starts from the console’s menu."),
                       trial.reached->name);
        watch_first_seconds(job, machine, &trial);
    } else if (power_ups->len > 0) {
        gw_export_warn(job, _("In the emulator the console’s menu is never reached: a power-up "
                              "routine does not return."));
    } else {
        return gw_fail(error, GW_ERROR_INVALID,
                       _("In the emulator, none of the cartridge’s programs can be started from "
                         "the console’s menu"));
    }
    return TRUE;
}

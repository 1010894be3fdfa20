#include "firmware/services.h"

void gw_services_attach(GwMachine *machine G_GNUC_UNUSED)
{
}

GwCartridge *gw_services_environment_cartridge(const GwProgram *program G_GNUC_UNUSED)
{
    return NULL;
}

void gw_services_start_program(GwMachine *machine G_GNUC_UNUSED,
                               const GwProgram *program G_GNUC_UNUSED)
{
}

void gw_services_xml(GwMachine *machine G_GNUC_UNUSED, uint8_t number G_GNUC_UNUSED)
{
}

void gw_services_grom_routine(GwMachine *machine G_GNUC_UNUSED, uint16_t vector G_GNUC_UNUSED)
{
}

void gw_services_cassette(GwMachine *machine G_GNUC_UNUSED, uint8_t operation G_GNUC_UNUSED,
                          uint16_t list G_GNUC_UNUSED)
{
}

bool gw_services_trap(GwMachine *machine G_GNUC_UNUSED, uint16_t number G_GNUC_UNUSED)
{
    return false;
}

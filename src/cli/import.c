#include "cli/commands.h"

GwExit gw_cli_import(int argc G_GNUC_UNUSED, char **argv)
{
    return gw_cli_usage_error("%s is not part of this build", argv[0]);
}

#include "app/shell/application.h"
#include "base/install.h"

int main(int argc, char **argv)
{
    gw_install_start_translation();
    gtk_disable_setlocale();
    g_autoptr(GwApplication) application = gw_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}

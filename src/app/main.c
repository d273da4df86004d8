#include "app/application.h"
#include "base/locale.h"

int main(int argc, char **argv)
{
    tr_locale_init();
    g_autoptr(AdwApplication) application = tr_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}

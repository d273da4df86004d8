#include "app/application.h"
#include "base/locale.h"

int main(int argc, char **argv)
{
    tr_locale_init();
    g_autoptr(AdwApplication) application = tr_application_new();
    return tr_application_run(application, argc, argv);
}

#include "base/locale.h"

#include "base/paths.h"
#include "config.h"

#include <glib.h>
#include <libintl.h>
#include <locale.h>

void tr_locale_init(void)
{
    g_autofree char *folder = tr_paths_find("po", TR_LOCALE_DIR);
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

#include "app/renderer.h"

#include "base/platform.h"

#include <epoxy/gl.h>
#include <gtk/gtk.h>

void tr_renderer_prepare(void)
{
    if (g_getenv("GSK_RENDERER") || tr_platform_may_have_gpu())
        return;
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    /* GTK would still load Mesa and LLVM, for nothing. The switch moved in GTK 4.16. */
    if (gtk_get_minor_version() < 16)
        g_setenv("GDK_DEBUG", "gl-disable", FALSE);
    else
        g_setenv("GDK_DISABLE", "gl,vulkan", FALSE);
}

static gboolean gl_is_software(GdkDisplay *display)
{
    g_autoptr(GdkGLContext) context = gdk_display_create_gl_context(display, NULL);
    if (!context || !gdk_gl_context_realize(context, NULL))
        return TRUE;
    gdk_gl_context_make_current(context);
    const char *name = (const char *)glGetString(GL_RENDERER);
    gboolean is_software =
        !name || g_regex_match_simple("llvmpipe|softpipe|swrast|software", name, G_REGEX_CASELESS, 0);
    gdk_gl_context_clear_current();
    return is_software;
}

/* By now there are threads, which makes setenv() unsafe. GTK looks at this key first. */
void tr_renderer_choose(void)
{
    GdkDisplay *display = gdk_display_get_default();
    if (!g_getenv("GSK_RENDERER") && gl_is_software(display))
        g_object_set_data(G_OBJECT(display), "gsk-renderer", (gpointer) "cairo");
}

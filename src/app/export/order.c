#include "app/export/order.h"

#include "app/state/settings.h"
#include "base/text.h"
#include "formats/numbers.h"
#include "formats/report/report.h"
#include "formats/script/script.h"

TrOrder tr_order_new(TrProduct product, TrScene scene)
{
    g_autofree char *format = g_settings_get_string(tr_settings(), "figure-format");
    g_autofree char *mark = g_settings_get_string(tr_settings(), "decimal-mark");
    return (TrOrder){product,
                     scene,
                     (TrImageFormat)tr_text_choose(format, tr_image_format_names),
                     {g_settings_get_int(tr_settings(), "figure-width"),
                      g_settings_get_int(tr_settings(), "figure-height")},
                     TR_USUAL_SAMPLES,
                     *mark ? *mark : tr_number_locale_mark()};
}

GBytes *tr_order_fill(const TrOrder *order, TrInterrupt interrupt, GError **error)
{
    g_autoptr(TrStill) still = tr_still_new(&order->scene, interrupt, error);
    if (!still)
        return NULL;
    if (order->product == TR_PRODUCT_FIGURE)
        return tr_export_image(still, order->format, order->size, error);
    if (order->product == TR_PRODUCT_REPORT)
        return tr_export_report(still, interrupt, error);
    if (order->product == TR_PRODUCT_SCRIPT)
        return tr_export_script(still->scene.run);
    g_autoptr(TrNumbers) numbers = tr_numbers_new(still, order->n_samples, interrupt);
    return numbers ? tr_numbers_write(numbers, order->decimal, order->for_pasting) : NULL;
}

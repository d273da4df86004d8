#include "model/slider.h"
#include "support.h"

static void test_widens(void)
{
    TrQuantity quantity = {.value = 1, .min = 0, .max = 3};
    tr_quantity_set_value(&quantity, 7.123456789);
    g_assert_cmpfloat(quantity.value, ==, 7.123456789);
    g_assert_cmpfloat(tr_slider_of(&quantity).max, ==, 10);
    tr_quantity_set_value(&quantity, -0.3);
    g_assert_cmpfloat(tr_slider_of(&quantity).min, ==, -0.5);
    g_assert_cmpfloat(tr_slider_of(&quantity).max, ==, 10);
}

static void test_chosen_ends_hold_still(void)
{
    TrQuantity quantity = {.value = 4, .min = NAN, .max = NAN};
    TrSlider before = tr_slider_of(&quantity);
    tr_quantity_set_value(&quantity, tr_slider_value(before, 1));
    g_assert_cmpfloat(tr_slider_of(&quantity).max, ==, before.max);
}

static void test_round_values(void)
{
    g_assert_cmpfloat(tr_slider_value((TrSlider){0, 3, FALSE}, 0.4113), ==, 1.23);
    g_assert_cmpfloat(tr_slider_value((TrSlider){1e-4, 1, TRUE}, 0.5), ==, 0.01);
    assert_close(tr_slider_position((TrSlider){1e-4, 1, TRUE}, 0.1), 0.75, 1e-12);
}

static void test_scale(void)
{
    g_autoptr(GError) error = NULL;
    TrQuantity quantity = {.value = 0.5, .min = 0.001, .max = 10};
    g_assert_true(tr_slider_of(&quantity).logarithmic);
    g_assert_false(tr_quantity_set_ends(&quantity, 0, 10, &error));
    support_assert_error(&error, "above 0");
    g_assert_true(tr_quantity_set_ends(&quantity, 1, 10, &error));
    g_assert_cmpfloat(quantity.value, ==, 1);
    tr_quantity_set_value(&quantity, 0);
    g_assert_false(tr_slider_of(&quantity).logarithmic);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slider/widens", test_widens);
    g_test_add_func("/slider/chosen-ends-hold-still", test_chosen_ends_hold_still);
    g_test_add_func("/slider/round-values", test_round_values);
    g_test_add_func("/slider/scale", test_scale);
    return g_test_run();
}

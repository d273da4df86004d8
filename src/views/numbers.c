#include "views/numbers.h"

TrNumbers *tr_numbers_new(gboolean has_names)
{
    TrNumbers *numbers = g_new(TrNumbers, 1);
    *numbers = (TrNumbers){g_ptr_array_new_with_free_func(g_free),
                           has_names ? g_ptr_array_new_with_free_func(g_free) : NULL,
                           g_array_new(FALSE, FALSE, sizeof(double))};
    return numbers;
}

void tr_numbers_free(TrNumbers *numbers)
{
    g_ptr_array_unref(numbers->headings);
    g_clear_pointer(&numbers->names, g_ptr_array_unref);
    g_array_unref(numbers->values);
    g_free(numbers);
}

void tr_numbers_add_heading(TrNumbers *numbers, const char *text)
{
    g_ptr_array_add(numbers->headings, g_strdup(text));
}

void tr_numbers_add_name(TrNumbers *numbers, char *name)
{
    g_ptr_array_add(numbers->names, name);
}

guint tr_numbers_count_rows(const TrNumbers *numbers)
{
    return numbers->names ? numbers->names->len : numbers->values->len / numbers->headings->len;
}

const char *tr_numbers_get(const TrNumbers *numbers, guint row, guint column, double *value)
{
    guint named = numbers->names != NULL;
    if (column < named)
        return numbers->names->pdata[row];
    *value =
        g_array_index(numbers->values, double, (gsize)row *(numbers->headings->len - named) + column - named);
    return NULL;
}

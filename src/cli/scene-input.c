#include "cli/scene-input.h"

#include "cli/command.h"

TrStill *tr_scene_input_work_out(const TrInput *input, const char *view, const char *at, GError **error)
{
    int picture = TR_PICTURE_TIME;
    double time = NAN;
    if ((view && !tr_command_choice("--view", view, tr_picture_names, &picture, error)) ||
        (at && !tr_command_time(at, &input->scenario->time, &time, error)))
        return NULL;
    return tr_still_new(&(TrScene){(TrPicture)picture, input->scenario, time}, (TrInterrupt){0}, error);
}

/* GL in software gives a third of the frames of GTK's cairo renderer, so without a GPU the program chooses
 * cairo. A renderer that the user has chosen with GSK_RENDERER always stands. */
#pragma once

/* Before GTK starts: settles the case of a machine that plainly has no GPU. */
void tr_renderer_prepare(void);

/* Before the first window: asks GL itself about the other cases. */
void tr_renderer_choose(void);

/* GL in software gives a third of the frames of GTK's cairo renderer, so without a GPU the program chooses
 * cairo. A renderer that the user has chosen with GSK_RENDERER always stands. */
#pragma once

/* Call this before GTK starts. It chooses cairo if the machine plainly has no GPU. */
void tr_renderer_prepare(void);

/* Call this before the first window. It chooses cairo if GL turns out to run in software. */
void tr_renderer_choose(void);

/* How the player talks to the program that checks it. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>

void board_put(char character);
/* The answer to the last line. Only the host can get one; for the others it is true. */
bool board_answer(void);

#endif

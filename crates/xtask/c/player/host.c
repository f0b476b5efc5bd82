/* A board with a standard input and output. */

#include <stdio.h>

#include "board.h"

void board_put(char character) { putchar(character); }

bool board_answer(void) {
  fflush(stdout);
  return getchar() == '1';
}

/* An AVR under simavr.c, which watches two spare registers. */

#include <avr/io.h>

#include "board.h"

void board_put(char character) { GPIOR0 = character; }

bool board_answer(void) { return true; }

__attribute__((destructor)) static void stop(void) { GPIOR1 = 1; }

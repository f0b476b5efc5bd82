/* A board that is your computer. It takes keys from the terminal, and prints the text that the
 * driver's bytes would put on an HD44780 behind a PCF8574. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "board.h"

/* The bits of the backpack. D4 to D7 are the high four. */
enum { RS = 0x01, ENABLE = 0x04 };

static struct {
  uint8_t pins, first_half, address, text[128];
  bool takes_halves, has_half, in_glyphs;
} lcd;

static void instruct(uint8_t code) {
  if (code >= 0x40) {
    lcd.in_glyphs = code < 0x80;
    lcd.address = code & 0x7F;
  } else if (code >= 0x20) {
    lcd.takes_halves = (code & 0x10) == 0;
  } else if (code < 0x04) {
    lcd.in_glyphs = false;
    lcd.address = 0;
    if (code == 0x01) {
      memset(lcd.text, ' ', sizeof lcd.text);
    }
  }
}

static void strobe(uint8_t pins) {
  const uint8_t half = pins & 0xF0;
  const uint8_t byte = lcd.has_half ? (uint8_t)(lcd.first_half | half >> 4) : half;
  lcd.first_half = half;
  lcd.has_half = lcd.takes_halves && !lcd.has_half;
  if (lcd.has_half) {
    return;
  }
  if ((pins & RS) == 0) {
    instruct(byte);
  } else if (!lcd.in_glyphs) {
    lcd.text[lcd.address] = byte;
    /* Each line has 40 cells, and runs on into the other. */
    lcd.address = ((lcd.address & 0x3F) == 39 ? ~lcd.address & 0x40 : lcd.address + 1) & 0x7F;
  }
}

bool panel_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  for (size_t at = 0; at < length; at++) {
    if (lcd.pins & ~bytes[at] & ENABLE) {
      strobe(lcd.pins);
    }
    lcd.pins = bytes[at];
  }
  return address == PANEL_ADDRESS;
}

void panel_delay_ns(uint32_t ns) { (void)ns; }

static void show(void) {
  for (int row = 0; row < PANEL_ROWS; row++) {
    printf("│");
    for (int column = 0; column < PANEL_COLUMNS; column++) {
      const uint8_t code = lcd.text[row % 2 * 0x40 + row / 2 * PANEL_COLUMNS + column];
      if (code >= ' ' && code < '~') {
        putchar(code);
      } else {
        printf("%s", code == 0xDF ? "°" : code == 0xFF ? "█" : "▒");
      }
    }
    printf("│\n");
  }
  printf("\n");
}

void board_init(void) {
  puts("Type keys, then Enter: s select, b back, + and - the knob, q quit.");
}

uint32_t board_millis(void) { return (uint32_t)time(NULL) * 1000u; }

bool board_read_key(panel_key *key) {
  static int typed = '\n';
  if (typed == '\n') {
    show();
  }
  switch (typed = getchar()) {
  case 's':
    *key = PANEL_KEY_SELECT;
    return true;
  case 'b':
    *key = PANEL_KEY_BACK;
    return true;
  case '+':
    *key = PANEL_KEY_CLOCKWISE;
    return true;
  case '-':
    *key = PANEL_KEY_ANTICLOCKWISE;
    return true;
  case 'q':
  case EOF:
    exit(0);
  default:
    return false;
  }
}

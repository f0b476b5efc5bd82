/* The two hooks that firmware defines, and the display behind them. */
#include <string.h>

#include "fixture.h"

enum { RS = 1, ENABLE = 4 };

struct lcd lcd;
struct intruders intruders;

static bool has_four_wires, is_in_dots;

static void execute(bool is_data, uint8_t byte) {
  if (is_data && is_in_dots) {
    lcd.dots[lcd.cursor++ % 64] = byte & 0x1F;
  } else if (is_data) {
    lcd.cells[lcd.cursor++ % 128] = byte;
  } else if (byte >= 0x40) {
    is_in_dots = byte < 0x80;
    lcd.cursor = byte & (is_in_dots ? 0x3F : 0x7F);
  } else if (byte >= 0x20) {
    has_four_wires = !(byte & 0x10);
  } else if (byte >> 3 == 1) {
    lcd.control = byte;
  } else if (byte < 4) {
    is_in_dots = false;
    lcd.cursor = 0;
    if (byte == 1) {
      memset(lcd.cells, ' ', sizeof lcd.cells);
    }
  }
}

static void latch(uint8_t pins) {
  static int high = -1;
  if (!has_four_wires) {
    execute(pins & RS, pins & 0xF0);
  } else if (high < 0) {
    high = pins & 0xF0;
  } else {
    execute(pins & RS, (uint8_t)(high | pins >> 4));
    high = -1;
  }
}

bool kiln_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  CHECK(length <= 32);
  if (intruders.i2c) {
    intruders.i2c();
  }
  if (lcd.is_broken) {
    return false;
  }
  lcd.address = address;
  for (size_t at = 0; at < length; at++, lcd.bytes++) {
    if (lcd.pins & ENABLE && !(bytes[at] & ENABLE)) {
      latch(lcd.pins);
    }
    lcd.pins = bytes[at];
  }
  return true;
}

void kiln_delay_ns(uint32_t ns) {
  if (intruders.delay) {
    intruders.delay();
  }
  lcd.slept_ns += ns;
}

const char *shown_row(int row) {
  static char text[KILN_COLUMNS + 1];
  int end = 0;
  for (int column = 0; column < KILN_COLUMNS; column++) {
    uint8_t code = lcd.cells[row * 0x40 + column];
    text[column] = code < 16 ? '#' : (char)code;
    end = code == ' ' ? end : column + 1;
  }
  text[end] = 0;
  return text;
}

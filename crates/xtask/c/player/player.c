/* Each call of a hook and each event is one line: a name, then numbers in hexadecimal. */

#include "player.h"

#include "board.h"

uint32_t now;
static const char *const *rows[P_VARS + 1];

static void put(const char *text) {
  while (*text)
    board_put(*text++);
}

static void put_number(uint32_t number) {
  int shift = 0;
  while (shift < 28 && number >> (shift + 4))
    shift += 4;
  board_put(' ');
  for (; shift >= 0; shift -= 4)
    board_put("0123456789abcdef"[number >> shift & 15]);
}

static bool end_with(const uint8_t *bytes, size_t length) {
  while (length--)
    put_number(*bytes++);
  put("\n");
  return true;
}

void report(const char *name, int32_t number) {
  put(name);
  put_number(number);
  put("\n");
}

void report_text(const char *text) {
  put("text");
  while (*text)
    put_number((uint8_t)*text++);
  put("\n");
}

bool p_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  put("i2c");
  put_number(address);
  return end_with(bytes, length) && board_answer();
}

bool p_spi_write(const uint8_t *bytes, size_t length) {
  put("spi");
  return end_with(bytes, length);
}

bool p_uart_write(const uint8_t *bytes, size_t length) {
  put("uart");
  return end_with(bytes, length);
}

void p_pin_write(int pin, bool high) { report(high ? "high" : "low", pin); }

bool p_pin_read(int pin) {
  report("read", pin);
  return board_answer();
}

void p_delay_ns(uint32_t ns) { report("delay", ns); }

void start(uint32_t repair_ms) {
#ifdef P_ADDRESS
  p_init(P_ADDRESS);
#else
  p_init();
#endif
  p_repair_within(repair_ms);
}

void set_rows(p_var list, const char *const *texts) { rows[list] = texts; }

static const char *row(p_var list, uint16_t index) { return rows[list] ? rows[list][index] : ""; }

static void serve(void) {
  p_event event;
  p_fill_rows(row);
  while (p_next_event(&event)) {
    const int32_t fields[] = {event.kind, event.var, event.screen, event.index,
                              event.ms,   event.hz,  event.saved};
    put("event");
    for (size_t at = 0; at < sizeof fields / sizeof *fields; at++)
      put_number(fields[at]);
    put("\n");
  }
}

static void tick(void) {
  p_tick(now);
  serve();
  /* A long turn goes on as its events are taken, and may bring other rows into view. */
  serve();
}

static void update(void) {
  tick();
  int status = p_update(now);
  if (status != P_OK)
    report("error", status);
}

void pass(uint32_t ms) {
  while (ms > 0) {
    uint32_t jump = p_due_in(now);
    jump = jump < 1 ? 1 : jump > ms ? ms : jump;
    now += jump;
    ms -= jump;
    if (ms > 0)
      update();
  }
}

void hold(p_key key, uint32_t ms) {
  p_key_down(key, now);
  update();
  pass(ms);
  p_key_up(key, now);
}

void turn(p_key key, uint32_t detents) {
  while (detents--) {
    tick();
    p_click(key, now);
  }
}

void spin(int8_t direction, uint32_t detents, uint32_t ms) {
  while (detents--) {
    pass(ms);
    p_turn(direction, now);
    update();
  }
}

void end_step(void) {
  update();
  report("screen", p_top_screen());
  report("language", p_current_language());
  script_report_values();
  put("step\n");
}

int main(void) {
  put("start\n");
  script_play();
  return 0;
}

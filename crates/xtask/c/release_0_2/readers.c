/* The readers give the inputs that those of Rust give. Each has a file, in whose lines are the
 * time, a sample, and what Rust made of it: `d` and the place of a key that went down, `u` and one
 * that came up, `t` and detents, or `-`. */
#include <stdio.h>

#include "fixture.h"

#define KEYS 4

static const kiln_key keys[KEYS] = {KILN_KEY_SELECT, KILN_KEY_UP, KILN_KEY_DOWN, KILN_KEY_LEFT};
static kiln_button *buttons;
static kiln_encoder *encoder;
static kiln_knob *knob;

static bool pass_on(char kind, int value) {
  if (kind == 'd') {
    kiln_key_down(keys[value], now);
  } else if (kind == 'u') {
    kiln_key_up(keys[value], now);
  } else if (kind == 't') {
    kiln_turn((int8_t)value, now);
  }
  return kind != '-';
}

/* A digest of the events and their times, with the samples given to `poll`, or without one with
 * the inputs of Rust. */
static uint64_t play(const char *path, bool (*poll)(uint32_t sample)) {
  FILE *file = fopen(path, "r");
  unsigned time, sample;
  int value, events = 0;
  char kind;
  uint64_t digest = 0;
  now = 0;
  kiln_reset();
  start();
  kiln_open(KILN_SCREEN_KEYS);
  while (file && fscanf(file, "%u %u %c %d", &time, &sample, &kind, &value) == 4) {
    now = time;
    EQUAL(poll ? poll(sample) : pass_on(kind, value), kind != '-');
    for (kiln_event event = next(); event.kind != 0; event = next(), events++) {
      digest = (digest * 31 + now) * 31 + (uint64_t)event.kind;
    }
  }
  CHECK(file && fclose(file) == 0);
  CHECK(events > 20);
  return digest;
}

static void compare(const char *path, bool (*poll)(uint32_t sample)) {
  buttons = guarded(NULL, KEYS * sizeof *buttons);
  for (int at = 0; at < KEYS; at++) {
    kiln_button_init(&buttons[at], keys[at]);
  }
  CHECK(play(path, poll) == play(path, NULL));
}

static bool poll_buttons(uint32_t down) { return kiln_buttons_poll(buttons, KEYS, down, now); }

static bool poll_slow_buttons(uint32_t down) {
  for (int at = 0; at < KEYS; at++) {
    buttons[at].debounce_ms = 25;
  }
  return poll_buttons(down);
}

static bool poll_keypad(uint32_t down) { return kiln_keypad_poll(buttons, KEYS, 2, down, now); }

static bool poll_ladder(uint32_t reading) {
  static const uint16_t levels[KEYS] = {0, 200, 450, 700};
  static const uint16_t *copy;
  copy = copy ? copy : guarded(levels, sizeof levels);
  return kiln_ladder_poll(buttons, KEYS, copy, 1023, (uint16_t)reading, now);
}

static bool poll_encoder(uint32_t levels) {
  int8_t detents = kiln_encoder_poll(encoder, levels & 1, levels & 2);
  return pass_on(detents ? 't' : '-', detents);
}

static bool poll_knob(uint32_t levels) {
  return kiln_knob_poll(knob, levels & 1, levels & 2, levels & 4, now);
}

static void buttons_keypads_and_ladders_agree(void) {
  compare("buttons", poll_buttons);
  compare("slow-buttons", poll_slow_buttons);
  compare("keypad", poll_keypad);
  compare("ladder", poll_ladder);
}

static void encoders_and_knobs_agree(void) {
  encoder = guarded(NULL, sizeof *encoder);
  knob = guarded(NULL, sizeof *knob);
  kiln_encoder_init(encoder, KILN_DETENT_QUARTER, false);
  compare("quarter", poll_encoder);
  kiln_encoder_init(encoder, KILN_DETENT_HALF, true);
  compare("half-reversed", poll_encoder);
  kiln_encoder_init(encoder, KILN_DETENT_FULL, false);
  compare("full", poll_encoder);
  kiln_knob_init(knob, KILN_DETENT_HALF, true);
  compare("knob", poll_knob);
}

void test_readers(void) {
  RUN(buttons_keypads_and_ladders_agree);
  RUN(encoders_and_knobs_agree);
}

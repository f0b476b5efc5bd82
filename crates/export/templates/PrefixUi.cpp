// Made by dotpanel export. Do not edit it.

#include "PrefixUi.h"
//if eeprom

#ifdef __AVR__
#include <EEPROM.h>
#endif
//end

void prefix_delay_ns(uint32_t ns) {
  // A little more than ns / 1000, without a division.
  uint32_t us = (ns >> 10) + (ns >> 15) + 2;
  const uint16_t longest = 10000;
  for (; us > longest; us -= longest) {
    delayMicroseconds(longest);
  }
  delayMicroseconds(us);
}
//if pins

/** The board's pin for each of the module's. */
static uint8_t pins[16];
//end
//if timed

static void attach(prefix_pin pin, uint8_t number) {
  pins[pin] = number;
  pinMode(number, OUTPUT);
}

void prefix_pin_write(prefix_pin pin, bool high) { digitalWrite(pins[pin], high ? HIGH : LOW); }
//end
//if polled

static void attach(prefix_pin pin, uint8_t number) {
  pins[pin] = number;
  pinMode(number, pin > PREFIX_PIN_D7 ? OUTPUT : INPUT_PULLUP);
}

void prefix_pin_write(prefix_pin pin, bool high) {
  // The module drives the data pins too, so those are only ever pulled low.
  if (pin > PREFIX_PIN_D7) {
    digitalWrite(pins[pin], high ? HIGH : LOW);
  } else if (high) {
    pinMode(pins[pin], INPUT_PULLUP);
  } else {
    digitalWrite(pins[pin], LOW);
    pinMode(pins[pin], OUTPUT);
  }
}

bool prefix_pin_read(prefix_pin pin) { return digitalRead(pins[pin]) == HIGH; }
//end
//if parallel

void PrefixUi::begin(@pin_parameters@) {
  @pin_calls@
  prefix_init();
}
//end
//if i2c

static TwoWire *bus;

bool prefix_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  if (bus == nullptr) {
    return false;
  }
  bus->beginTransmission(address);
  const size_t taken = bus->write(bytes, length);
  return bus->endTransmission() == 0 && taken == length;
}

// Without a time-out, a line that is held low stops the sketch for good. Not every core has one.
template <typename Bus>
static auto limitWaits(Bus &wire, int) -> decltype(wire.setWireTimeout(0, true), void()) {
  wire.setWireTimeout(25000, true);
}

template <typename Bus> static void limitWaits(Bus &, long) {}

void PrefixUi::begin(uint8_t address, TwoWire &wire) {
  bus = &wire;
  wire.begin();
  wire.setClock(PREFIX_I2C_HZ);
  limitWaits(wire, 0);
  prefix_init(address);
}
//end
//if spi

static SPIClass *bus;
static uint8_t selectPin;

bool prefix_spi_write(const uint8_t *bytes, size_t length) {
  if (bus == nullptr) {
    return false;
  }
  bus->beginTransaction(SPISettings(PREFIX_SPI_HZ, MSBFIRST, SPI_MODE@spi_mode@));
  digitalWrite(selectPin, LOW);
  for (size_t at = 0; at < length; at++) {
    bus->transfer(bytes[at]);
  }
  digitalWrite(selectPin, HIGH);
  bus->endTransaction();
  return true;
}

void PrefixUi::begin(uint8_t select, @rs_parameter@SPIClass &spi) {
  bus = &spi;
  selectPin = select;
  // The pull-up spares an AVR a low pulse. Other cores forget a level that comes before the mode.
  pinMode(select, INPUT_PULLUP);
  pinMode(select, OUTPUT);
  digitalWrite(select, HIGH);
  //if pins
  @pin_calls@
  //end
  spi.begin();
  prefix_init();
}
//end
//if uart

static Stream *bus;

bool prefix_uart_write(const uint8_t *bytes, size_t length) {
  if (bus == nullptr) {
    return false;
  }
  const size_t taken = bus->write(bytes, length);
  bus->flush();
  return taken == length;
}

void PrefixUi::begin(Stream &port) {
  bus = &port;
  prefix_init();
}
//end
//if eeprom

#ifdef __AVR__
static bool readEeprom(uint32_t address, uint8_t *bytes, size_t length) {
  for (size_t at = 0; at < length; at++) {
    bytes[at] = EEPROM.read(address + at);
  }
  return true;
}

static bool writeEeprom(uint32_t address, const uint8_t *bytes, size_t length) {
  for (size_t at = 0; at < length; at++) {
    EEPROM.update(address + at, bytes[at]);
  }
  // The chip is still writing the last byte.
  eeprom_busy_wait();
  return true;
}

int PrefixUi::loadSettings(uint16_t start, uint16_t end) {
  if (end > EEPROM.length()) {
    return PREFIX_ERROR_RANGE;
  }
  return loadSettings(readEeprom, writeEeprom, start, end);
}
#endif
//end

static struct {
  uint8_t a, b, push;
  prefix_encoder encoder;
  prefix_button button;
  /** Those that the panel has not got yet. */
  volatile int8_t detents;
  /** The level at which the button last came to rest. */
  bool isPushed;
} knob;

static void sampleEncoder() {
  const bool a = digitalRead(knob.a) == HIGH, b = digitalRead(knob.b) == HIGH;
  const int detents = knob.detents + prefix_encoder_poll(&knob.encoder, a, b);
  knob.detents = constrain(detents, -127, 127);
}

void PrefixUi::attachKnob(uint8_t a, uint8_t b, uint8_t push, prefix_detent detent, bool reversed) {
  knob.a = a;
  knob.b = b;
  knob.push = push;
  knob.isPushed = false;
  pinMode(a, INPUT_PULLUP);
  pinMode(b, INPUT_PULLUP);
  pinMode(push, INPUT_PULLUP);
  // The pull-ups must have raised the lines before the decoder learns where the knob rests.
  delayMicroseconds(1000);
  prefix_encoder_init(&knob.encoder, detent, reversed);
  prefix_button_init(&knob.button, PREFIX_KEY_SELECT);
  sampleEncoder();
  // For a pin that has no interrupt, this does nothing.
  attachInterrupt(digitalPinToInterrupt(a), sampleEncoder, CHANGE);
  attachInterrupt(digitalPinToInterrupt(b), sampleEncoder, CHANGE);
  knob_ = [](PrefixUi &ui, uint32_t now) { ui.readKnob(now); };
}

void PrefixUi::readKnob(uint32_t now) {
  noInterrupts();
  sampleEncoder();
  const int8_t detents = knob.detents;
  knob.detents = 0;
  interrupts();
  const bool isPushed = digitalRead(knob.push) == LOW;
  // Pushing a knob nudges it, so a detent is dropped while the button settles.
  if (detents != 0 && isPushed == knob.isPushed) {
    prefix_turn(detents, now);
    takeEvents();
  }
  if (prefix_buttons_poll(&knob.button, 1, isPushed, now)) {
    knob.isPushed = isPushed;
    takeEvents();
  }
}

void PrefixUi::click(prefix_key key) {
  prefix_click(key, millis());
  takeEvents();
}

void PrefixUi::keyDown(prefix_key key) {
  prefix_key_down(key, millis());
  takeEvents();
}

void PrefixUi::keyUp(prefix_key key) {
  prefix_key_up(key, millis());
  takeEvents();
}

void PrefixUi::turn(int8_t detents) {
  prefix_turn(detents, millis());
  takeEvents();
}

void PrefixUi::takeEvents() {
  prefix_event event;
  while (prefix_next_event(&event)) {
    if (handler_ != nullptr) {
      handler_(event);
    }
  }
}

int PrefixUi::update() {
  // Those of any input that the sketch has passed on through prefix.h.
  takeEvents();
  if (knob_ != nullptr) {
    knob_(*this, millis());
  }
  const uint32_t now = millis();
  prefix_tick(now);
  takeEvents();
  //if lists
  prefix_fill_rows(row_);
  //end
  const int status = prefix_update(now);
  //if saves
  const int saving = save_ != nullptr ? save_(now) : PREFIX_OK;
  if (status == PREFIX_OK) {
    return saving;
  }
  //end
  return status;
}

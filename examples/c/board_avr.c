/* An ATmega328P at 16 MHz, wired as the README says. */

#include <avr/interrupt.h>
#include <avr/io.h>
#include <util/atomic.h>
#include <util/delay_basic.h>
#include <util/twi.h>

#include "board.h"
#include "oven.h"

#define CLOCK_HZ 16000000UL

static volatile uint32_t millis;

ISR(TIMER0_COMPA_vect) { millis++; }

void board_init(void) {
  DDRB = _BV(PB5);
  PORTD = _BV(PD2) | _BV(PD3) | _BV(PD4);
  TWBR = (CLOCK_HZ / OVEN_I2C_HZ - 16) / 2;
  /* The converter reads A0 again and again. */
  ADMUX = _BV(REFS0);
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADATE) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
  TCCR0A = _BV(WGM01);
  TCCR0B = _BV(CS01) | _BV(CS00);
  OCR0A = CLOCK_HZ / 64 / 1000 - 1;
  TIMSK0 = _BV(OCIE0A);
  sei();
}

uint32_t board_millis(void) {
  uint32_t now = 0;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { now = millis; }
  return now;
}

board_knob board_read_knob(void) {
  const uint8_t pins = PIND;
  const board_knob knob = {pins & _BV(PD2), pins & _BV(PD3), !(pins & _BV(PD4))};
  return knob;
}

/* A thermocouple amplifier gives 5 mV a degree, and the converter's 1024 steps span 5 V. */
int32_t board_read_celsius(void) { return (int32_t)ADC * 1000 / 1024; }

void board_set_heater(bool on) { PORTB = on ? PORTB | _BV(PB5) : PORTB & ~_BV(PB5); }

/* Starts a step on the bus, and returns whether it ends with `status` before long. */
static bool twi_step(uint8_t control, uint8_t status) {
  TWCR = _BV(TWINT) | _BV(TWEN) | control;
  for (uint16_t patience = 10000; patience > 0; patience--) {
    if (TWCR & _BV(TWINT)) {
      return TW_STATUS == status;
    }
  }
  TWCR = 0;
  return false;
}

static bool twi_send(uint8_t byte, uint8_t status) {
  TWDR = byte;
  return twi_step(0, status);
}

bool oven_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  bool arrived = twi_step(_BV(TWSTA), TW_START) && twi_send(address << 1 | TW_WRITE, TW_MT_SLA_ACK);
  for (size_t at = 0; arrived && at < length; at++) {
    arrived = twi_send(bytes[at], TW_MT_DATA_ACK);
  }
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
  for (uint8_t patience = 255; patience > 0 && (TWCR & _BV(TWSTO)); patience--) {
  }
  return arrived;
}

void oven_delay_ns(uint32_t ns) {
  /* Five turns of that loop take 1,250 ns. */
  for (uint32_t left = (ns >> 10) + 1; left > 0; left--) {
    _delay_loop_2(5);
  }
}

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

/* The sensor gives 10 mV a degree, and the converter's range is 5 V. */
int32_t board_read_celsius(void) { return (int32_t)ADC * 500 / 1023; }

void board_set_heater(bool on) { PORTB = on ? PORTB | _BV(PB5) : PORTB & ~_BV(PB5); }

static volatile uint8_t twi_status;

ISR(TWI_vect) {
  twi_status = TW_STATUS;
  TWCR = _BV(TWEN);
}

/* Does a step on the bus, and gives the status that it ends with. It does not wait for ever. */
static uint8_t twi_step(uint8_t control) {
  twi_status = TW_NO_INFO;
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWIE) | control;
  for (uint16_t patience = 10000; patience > 0; patience--) {
    if (twi_status != TW_NO_INFO) {
      return twi_status;
    }
  }
  TWCR = 0;
  return TW_BUS_ERROR;
}

static bool twi_send(uint8_t byte) {
  TWDR = byte;
  const uint8_t status = twi_step(0);
  return status == TW_MT_SLA_ACK || status == TW_MT_DATA_ACK;
}

bool oven_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  bool arrived = twi_step(_BV(TWSTA)) == TW_START && twi_send(address << 1 | TW_WRITE);
  for (size_t at = 0; arrived && at < length; at++) {
    arrived = twi_send(bytes[at]);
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

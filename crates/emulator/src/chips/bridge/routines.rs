//! What several firmwares do to their controller or their EEPROM.

use crate::lcd::Lcd;

/// Starts the controller afresh: clear and on, with no cursor.
pub fn restart(lcd: &mut Lcd) {
    for instruction in [0x38, 0x0C, 0x01, 0x06, 0x80] {
        lcd.execute(false, instruction);
    }
}

/// Sets or resets D (4), C (2) or B (1), and keeps the other two.
pub fn switch(bit: u8, on: bool, lcd: &mut Lcd) {
    let state = lcd.state();
    let bits = u8::from(state.display_on) * 4 + u8::from(state.underline) * 2;
    let others = (bits + u8::from(state.blink)) & !bit;
    lcd.execute(false, 0x08 | others | if on { bit } else { 0 });
}

/// Leaves the address counter in CGRAM.
pub fn define_glyph(slot: u8, rows: &[u8], lcd: &mut Lcd) {
    lcd.execute(false, 0x40 | slot << 3);
    rows.iter().for_each(|&row| lcd.execute(true, row));
}

pub fn go_to(column: u8, row: u8, lcd: &mut Lcd) {
    lcd.execute(false, 0x80 | lcd.address_of(column, row));
}

/// Prints `code`, and goes on from the end of a row to the next, or from the last to the first.
pub fn print_wrapping(code: u8, (columns, rows): (u8, u8), lcd: &mut Lcd) {
    let place = lcd.place();
    lcd.execute(true, code);
    if let Some((column, row)) = place
        && column + 1 >= columns
    {
        go_to(0, (row + 1) % rows, lcd);
    }
}

pub fn show_message(text: &str, lcd: &mut Lcd) {
    lcd.execute(false, 0x01);
    text.bytes().for_each(|code| lcd.execute(true, code));
}

pub fn scroll_up(lcd: &mut Lcd) {
    let (columns, rows) = lcd.module.size();
    for row in 0..rows {
        go_to(0, row, lcd);
        for column in 0..columns {
            let below = (row + 1 < rows).then(|| lcd.address_of(column, row + 1));
            let code = below.and_then(|address| lcd.state().code_at(address));
            lcd.execute(true, code.unwrap_or(b' '));
        }
    }
    go_to(0, rows - 1, lcd);
}

/// Changes a byte of EEPROM, if it differs.
pub fn update<T: PartialEq>(stored: &mut T, value: T, lcd: &mut Lcd) {
    lcd.probe.counts.eeprom_writes += u64::from(*stored != value);
    *stored = value;
}

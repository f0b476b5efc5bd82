use dotpanel_emulator::{Bench, Bus, Cell, Cursor, Module, Setup, Start};

use crate::host::{Host, PIN_BUSES, rows};

fn lcd(columns: u8, rows: u8) -> Host {
    Host::started(Module::hd44780(columns, rows), Bus::Parallel8)
}

#[test]
fn the_start_up_sequence_works_from_every_state() {
    for bus in PIN_BUSES {
        for (start, unwired) in Start::all().flat_map(|start| [(start, 0), (start, 15)]) {
            let setup = Setup::new(Module::hd44780(16, 2), bus);
            let host = Host::new(setup.start(start).unwired_bits(unwired));
            host.start();
            host.data(b"Hi");
            assert_eq!(rows(&host.bench), ["Hi", ""], "{bus:?} {start:?}");
            host.bench.assert_no_violations();
        }
    }
}

#[test]
fn ram_at_power_on_depends_on_the_seed_alone() {
    let setup = Setup::new(Module::hd44780(16, 2), Bus::Parallel4);
    let states = |seed| setup.seed(seed).build().as_ref().map(Bench::states).unwrap();
    assert_eq!(states(1), states(1));
    assert_ne!(states(1)[0].ddram, states(2)[0].ddram);
    assert_ne!(states(1)[0].cgram, states(2)[0].cgram);
}

#[test]
fn lower_rows_continue_the_upper_lines() {
    for (columns, starts) in [(16, [0x00, 0x40, 0x10, 0x50]), (20, [0x00, 0x40, 0x14, 0x54])] {
        let host = lcd(columns, 4);
        for (start, letter) in starts.into_iter().zip(b'a'..) {
            host.commands(&[0x80 | start]);
            host.data(&[letter]);
        }
        assert_eq!(rows(&host.bench), ["a", "b", "c", "d"]);
    }
}

#[test]
fn a_split_row_needs_two_line_mode() {
    let host = Host::started(Module::dm_lcd1601_412(), Bus::Parallel8);
    host.data(b"01234567xx");
    host.commands(&[0xC0]);
    host.data(b"89ABCDEF");
    assert_eq!(rows(&host.bench), ["0123456789ABCDEF"]);
    host.commands(&[0x30]);
    assert_eq!(host.bench.glass().cell(8, 0), Some(Cell::Undriven));
}

#[test]
fn each_half_of_a_40x4_has_its_own_controller() {
    let mut host = lcd(40, 4);
    host.data(b"both");
    host.enables = (false, true);
    host.data(b" lower");
    host.commands(&[0x0E]);
    assert_eq!(rows(&host.bench), ["both", "", "both lower", ""]);
    let cursor = Cursor { column: 10, row: 2, underline: true, blink: false };
    assert_eq!(host.bench.glass().cursors, [cursor]);
}

#[test]
fn the_address_counter_wraps_between_lines() {
    // Function set, entry mode, address before, address after.
    let cases = [
        (0x38, 0x06, 0x27, 0x40),
        (0x38, 0x06, 0x67, 0x00),
        (0x38, 0x04, 0x40, 0x27),
        (0x38, 0x04, 0x00, 0x67),
        (0x30, 0x06, 0x27, 0x28),
        (0x30, 0x06, 0x4F, 0x00),
        (0x30, 0x04, 0x00, 0x4F),
    ];
    for (function, entry, before, after) in cases {
        let host = lcd(16, 2);
        host.commands(&[function, entry, 0x80 | before]);
        host.data(b"x");
        assert_eq!(host.bench.states()[0].address, after, "from {before:#x}");
    }
}

#[test]
fn each_line_shifts_as_a_ring_until_home() {
    let host = lcd(8, 2);
    host.data(b"abc");
    host.commands(&[0xE7]);
    host.data(b"z");
    host.commands(&[0x1C]);
    assert_eq!(rows(&host.bench), [" abc", "z"]);
    host.commands(&[0x18, 0x18]);
    assert_eq!(rows(&host.bench), ["bc", ""]);
    host.commands(&[0x02, 0x07, 0x83]);
    host.data(b"de");
    assert_eq!(rows(&host.bench), ["cde", ""]);
}

#[test]
fn clear_restores_increment_but_keeps_other_modes() {
    let host = lcd(16, 2);
    host.commands(&[0x05, 0x0F, 0x18, 0xC5, 0x01]);
    let state = &host.bench.states()[0];
    assert!(state.increment && state.shift_on_write && state.blink);
    assert_eq!((state.address, state.shift), (0, 0));
}

#[test]
fn some_modules_keep_the_address_on_clear() {
    let host = Host::started(Module::hd44780(16, 2).with_clear_keeping_address(), Bus::Parallel4);
    host.commands(&[0xC5, 0x01]);
    host.data(b"A");
    assert_eq!(rows(&host.bench), ["", "     A"]);
}

#[test]
fn redefining_a_slot_changes_its_cells_row_by_row() {
    let host = lcd(16, 2);
    host.data(&[1, 9]);
    host.commands(&[0x48]);
    host.data(&[0; 8]);
    host.commands(&[0x48]);
    host.bench.record_history();
    host.data(&[0xFF, 0x11]);
    let shown: Vec<_> = host.bench.take_history().iter().map(|g| g.cells[..2].to_vec()).collect();
    let dots = |second| [Cell::Dots([0x1F, second, 0, 0, 0, 0, 0, 0]); 2];
    assert_eq!(shown, [dots(0), dots(0x11)]);
}

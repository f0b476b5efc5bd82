//! dotpanel's own drivers.

use dotpanel_frame::Size;
use dotpanel_simulator::Wiring;
use dotpanel_testing::conformance::{Check, Suite};

#[track_caller]
fn assert_all_pass(suites: impl Iterator<Item = (String, Suite)>, checks: &[Check]) {
    let mut breaches = Vec::new();
    for (name, suite) in suites {
        let failed = checks.iter().filter_map(|&check| suite.check(check).err());
        breaches.extend(failed.map(|breach| format!("{name}: {breach}")));
    }
    assert!(breaches.is_empty(), "{}", breaches.join("\n"));
}

macro_rules! on_every_pair {
    ($($test:ident: $check:ident,)*) => {$(
        #[test]
        fn $test() {
            let pairs = Suite::every_pair().map(|(module, bus, it)| (format!("{module} {bus}"), it));
            assert_all_pass(pairs, &[Check::$check]);
        }
    )*};
}

on_every_pair! {
    every_pair_starts_from_any_state: Start,
    every_pair_is_right_and_steady: Frames,
    every_pair_does_what_it_says_it_can: Appearance,
    every_pair_quotes_its_true_prices: Prices,
    every_pair_sends_the_same_when_async: Async,
    every_pair_survives_a_dropped_update: Cancellation,
    every_pair_keeps_a_budget: Budget,
    every_pair_reports_and_mends_a_bus_error: Errors,
    every_pair_repairs_unseen: Repair,
    every_pair_comes_back_when_plugged_in: HotPlug,
    every_pair_outlives_seeded_faults: Faults,
}

fn suite(module: &str, bus: &str, size: Size, clock_hz: Option<u32>) -> (String, Suite) {
    let name = format!("{module} {bus} {size:?} {clock_hz:?}");
    let wiring = Wiring {
        module: Some(module.into()),
        bus: Some(bus.into()),
        clock_hz,
        ..Wiring::default()
    };
    (name, Suite::of(&wiring, size).unwrap())
}

#[test]
fn each_bus_is_paced_and_priced_for_its_clock() {
    let i2c: &[u32] = &[10_000, 145_000, 146_000, 290_000, 300_000, 400_000, 1_000_000];
    let spi: &[u32] = &[50_000, 400_000, 1_000_000, 4_000_000, 32_000_000];
    let uart: &[u32] = &[19_200, 57_600, 115_200];
    let cases = [
        ("hd44780", "mcp23008", i2c),
        ("hd44780", "mcp23017", i2c),
        ("hd44780", "hc595", spi),
        ("dm-lcd1602-431", "i2c", i2c),
        ("lcd1602-rgb", "i2c", i2c),
        ("dm-lcd1602-402", "i2c", i2c),
        ("dm-lcd1602-402", "spi", &[50_000]),
        ("dm-lcd1602-402", "uart", uart),
        ("st7032", "spi", spi),
        ("us2066", "spi", spi),
        ("serlcd", "uart", uart),
        ("matrix-orbital", "uart", uart),
        ("matrix-orbital", "i2c", &[400_000]),
        ("adafruit-usb-serial", "uart", uart),
        ("serlcd", "i2c", &[10_000, 400_000]),
        ("aip31068", "i2c", i2c),
        ("pcf2119", "i2c", i2c),
    ];
    let suites = cases.into_iter().flat_map(|(module, bus, clocks)| {
        clocks.iter().map(move |&hz| suite(module, bus, Size::new(16, 2), Some(hz)))
    });
    assert_all_pass(suites, &[Check::Frames, Check::Prices, Check::Appearance]);
    let slow = [300, 1200].map(|hz| suite("dm-lcd1602-402", "uart", Size::new(16, 2), Some(hz)));
    assert_all_pass(slow.into_iter(), &[Check::Frames]);
}

#[test]
fn each_geometry_has_its_own_addresses() {
    let cases: [(_, _, &[(u8, u8)]); _] = [
        ("hd44780", "mcp23008", &[(8, 1), (16, 1), (16, 4), (20, 4), (40, 2), (40, 4)]),
        ("hd44780", "mcp23017", &[(40, 4)]),
        ("hd44780", "hc595", &[(40, 4)]),
        ("st7032", "i2c", &[(8, 1), (8, 2)]),
        ("st7036", "spi", &[(8, 1), (20, 2), (16, 3)]),
        ("us2066", "i2c", &[(16, 1), (20, 2), (20, 3), (20, 4)]),
        ("ws0010", "parallel4", &[(16, 1), (16, 4), (20, 4), (40, 2)]),
        ("serlcd", "i2c", &[(20, 4)]),
        ("matrix-orbital", "uart", &[(20, 4), (40, 2)]),
        ("adafruit-usb-serial", "uart", &[(20, 4)]),
        ("dm-lcd1602-402", "uart", &[(20, 2), (20, 4)]),
        ("aip31068", "i2c", &[(8, 2), (20, 4), (40, 2)]),
        ("noritake", "parallel4", &[(20, 2), (20, 4), (40, 2)]),
        ("pcf2119", "i2c", &[(8, 2)]),
        ("us2066", "parallel8", &[(20, 4)]),
    ];
    let suites = cases.into_iter().flat_map(|(module, bus, sizes)| {
        sizes.iter().map(move |&(columns, rows)| suite(module, bus, Size::new(columns, rows), None))
    });
    assert_all_pass(suites, &[Check::Frames, Check::Repair, Check::HotPlug]);
}

use std::cell::Cell;

use dotpanel_runtime::Input::{self, Press, Release};
use dotpanel_runtime::Key::{Down, Left, Right, Select, Up};
use dotpanel_runtime::input::{Button, Buttons, Ladder};
use embedded_hal::digital::{ErrorKind, ErrorType, InputPin};

use crate::{BOUNCING_CLICK, Wire};

/// What a button makes of `trace`, each with the milliseconds since `start`.
fn read(trace: &str, start: u32) -> Vec<(u32, Input)> {
    let level = Cell::new(true);
    let mut button = Button::new(Wire(&level), Select);
    let poll = |(ms, sample)| {
        level.set(sample != '#');
        Some((ms, button.poll(start.wrapping_add(ms))?))
    };
    (0..).zip(trace.chars()).filter_map(poll).collect()
}

#[test]
fn a_bouncing_contact_is_one_press_and_one_release_wherever_the_clock_wraps() {
    for edge in [100u32, 1 << 16, 1 << 31, 0] {
        for start in (0..70).map(|ms| edge.wrapping_sub(ms)) {
            assert_eq!(read(BOUNCING_CLICK, start), [(20, Press(Select)), (58, Release(Select))]);
        }
    }
}

#[test]
fn a_spike_is_no_press() {
    assert_eq!(read("..#########......#.#.#.#.#.#.#.#.#.#.#...............", 0), []);
}

#[test]
fn one_sample_is_no_press_even_after_a_long_pause() {
    let mut buttons = Buttons::new([Up]);
    assert_eq!(
        [(0, 0), (1, 5000), (0, 5001)].map(|(bits, now)| buttons.update(bits, now)),
        [None; 3]
    );
}

#[test]
fn a_button_may_be_active_high_and_undebounced() {
    let level = Cell::new(true);
    let mut button = Button::new(Wire(&level), Up).active_high().debounce_ms(0);
    assert_eq!(button.is_down(), Ok(true));
    assert_eq!(button.poll(0), Some(Press(Up)));
}

#[test]
fn keys_that_settle_together_all_arrive_and_a_chattering_one_holds_none_up() {
    let mut buttons = Buttons::new([Up, Down, Select]);
    let inputs: Vec<_> = (0..40).filter_map(|ms| buttons.update(0b110 | ms & 1, ms)).collect();
    assert_eq!(inputs, [Press(Down), Press(Select)]);
}

#[test]
fn a_pin_that_fails_reports_it_and_loses_no_press() {
    struct Flaky(bool);
    impl ErrorType for Flaky {
        type Error = ErrorKind;
    }
    impl InputPin for Flaky {
        fn is_high(&mut self) -> Result<bool, ErrorKind> {
            self.0 = !self.0;
            if self.0 { Ok(false) } else { Err(ErrorKind::Other) }
        }
        fn is_low(&mut self) -> Result<bool, ErrorKind> {
            self.is_high().map(|high| !high)
        }
    }
    let mut button = Button::new(Flaky(false), Up);
    let results = [0, 10, 20].map(|now| button.try_poll(now));
    assert_eq!(results, [Ok(None), Err(ErrorKind::Other), Ok(Some(Press(Up)))]);
}

fn climb(readings: &[(u16, u32)]) -> Vec<Input> {
    let mut ladder =
        Ladder::new(1023, [(Right, 0), (Up, 144), (Down, 329), (Left, 504), (Select, 741)]);
    let samples = readings.iter().flat_map(|&(reading, ms)| (0..ms).map(move |_| reading));
    (0..).zip(samples).filter_map(|(now, reading)| ladder.update(reading, now)).collect()
}

#[test]
fn a_ladder_ignores_the_keys_that_its_voltage_passes_through() {
    let slope = [(740, 3), (500, 3), (330, 3)];
    let mut readings = vec![(1023, 20)];
    readings.extend(slope);
    readings.extend([(90, 8), (220, 8)]);
    readings.extend(slope.iter().rev());
    readings.push((990, 20));
    assert_eq!(climb(&readings), [Press(Up), Release(Up)]);
}

#[test]
fn a_ladder_releases_one_key_before_it_presses_the_next() {
    assert_eq!(climb(&[(741, 20), (0, 20)]), [Press(Select), Release(Select), Press(Right)]);
    assert_eq!(climb(&[(0, 20), (741, 20)]), [Press(Right), Release(Right), Press(Select)]);
}

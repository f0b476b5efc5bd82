use std::cell::RefCell;
use std::convert::Infallible;

use dotpanel_runtime::Input::{self, Press, Release};
use dotpanel_runtime::Key::{self, *};
use dotpanel_runtime::input::{KEYPAD_4X4, Keypad};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// A matrix with no diodes, whose columns follow its rows only after a wait.
#[derive(Default)]
struct Matrix {
    closed: Vec<(usize, usize)>,
    high_rows: [bool; 4],
    low_columns: [bool; 4],
}

struct Line<'a>(&'a RefCell<Matrix>, usize);

impl ErrorType for Line<'_> {
    type Error = Infallible;
}

impl OutputPin for Line<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().high_rows[self.1] = false;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().high_rows[self.1] = true;
        Ok(())
    }
}

impl InputPin for Line<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.is_low().map(|low| !low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.borrow().low_columns[self.1])
    }
}

impl DelayNs for Line<'_> {
    fn delay_ns(&mut self, _: u32) {
        let matrix = &mut *self.0.borrow_mut();
        let (mut rows, mut columns) = (matrix.high_rows.map(|high| !high), [false; 4]);
        for &(row, column) in matrix.closed.iter().cycle().take(64) {
            rows[row] |= columns[column];
            columns[column] |= rows[row];
        }
        matrix.low_columns = columns;
    }
}

/// What a keypad makes of each set of closed switches in turn, for 20 ms each.
fn scan(stages: &[&[(usize, usize)]]) -> Vec<Input> {
    let matrix = RefCell::default();
    let lines = || [0, 1, 2, 3].map(|index| Line(&matrix, index));
    let mut keypad = Keypad::new(lines(), lines(), Line(&matrix, 0), &KEYPAD_4X4);
    let poll = |now: usize| {
        matrix.borrow_mut().closed = stages[now / 20].to_vec();
        keypad.poll(now as u32)
    };
    (0..20 * stages.len()).filter_map(poll).collect()
}

#[test]
fn each_switch_types_its_own_key() {
    for (index, legend) in "123A456B789C*0#D".chars().enumerate() {
        let key = match legend {
            '*' => Star,
            '#' => Hash,
            'A'..='D' => [F1, F2, F3, F4][index / 4],
            _ => Key::DIGITS[legend.to_digit(10).unwrap() as usize],
        };
        assert_eq!(scan(&[&[(index / 4, index % 4)], &[]]), [Press(key), Release(key)]);
        assert_eq!(key.digit().map(u32::from), legend.to_digit(10));
    }
}

#[test]
fn two_keys_may_be_down_together() {
    assert_eq!(scan(&[&[(0, 0)], &[(0, 0), (2, 0)]]), [Press(Digit1), Press(Digit7)]);
}

#[test]
fn three_corners_of_a_rectangle_never_type_the_fourth() {
    let inputs = scan(&[&[(0, 0), (0, 1)], &[(0, 0), (0, 1), (1, 0)], &[(0, 0), (1, 0)]]);
    assert_eq!(inputs, [Press(Digit1), Press(Digit2), Release(Digit2), Press(Digit4)]);
}

#[test]
fn the_list_of_keys_is_in_the_order_of_their_numbers() {
    assert!(Key::ALL.iter().enumerate().all(|(index, &key)| key as usize == index));
    assert!(Key::ALL.len() <= 32, "the engine keeps a set of keys in one word");
}

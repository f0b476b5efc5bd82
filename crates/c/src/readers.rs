//! The readers of buttons and knobs. The firmware holds their state and samples the pins, so any
//! bytes are a valid state, and zeros are one that reports nothing.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use dotpanel::Input;
use dotpanel::Key;
use dotpanel::input::__private::{Contact, DEBOUNCE_MS, scan_switches};
use dotpanel::input::__private::{nearest_level, push_or_turn, without_ghosts};
use dotpanel::input::{Detent, Quadrature};

/// The buttons that one sample has bits for.
const MOST_BUTTONS: usize = 32;

/// The header's `button`.
#[repr(C)]
pub struct Button {
    contact: Contact,
    /// One more than the index of its key, or 0 for none.
    key: u8,
    debounce_ms: u8,
}

/// The header's `encoder`.
pub type Encoder = Quadrature;

/// The header's `knob`.
#[repr(C)]
pub struct Knob {
    button: Button,
    encoder: Encoder,
}

const _: () = assert!(size_of::<Button>() == 6 && size_of::<Encoder>() == 5);

/// A `button *` from the firmware: null, or the first of some.
#[repr(transparent)]
pub struct Buttons(*mut Button);

impl Button {
    #[inline(always)]
    fn new(key: Option<Key>) -> Button {
        Button {
            contact: Contact::UP,
            key: key.map_or(0, |it| it as u8 + 1),
            debounce_ms: DEBOUNCE_MS,
        }
    }

    /// Makes one for the key with the index `key` in `place`.
    #[inline(always)]
    pub fn init(place: Option<&mut MaybeUninit<Button>>, key: c_int) {
        place.map(|place| place.write(Button::new(crate::key(key))));
    }
}

#[inline(always)]
fn encoder(detent: c_int, reversed: bool) -> Encoder {
    let encoder = Quadrature::new(match detent {
        1 => Detent::Quarter,
        2 => Detent::Half,
        _ => Detent::Full,
    });
    if reversed { encoder.reversed() } else { encoder }
}

/// Makes an encoder with so many transitions to a detent in `place`.
#[inline(always)]
pub fn init_encoder(place: Option<&mut MaybeUninit<Encoder>>, detent: c_int, reversed: bool) {
    place.map(|place| place.write(encoder(detent, reversed)));
}

/// The detents that end with this sample.
#[inline(always)]
pub fn detents(encoder: Option<&mut Encoder>, a: bool, b: bool) -> i8 {
    match encoder.and_then(|encoder| encoder.update(a, b)) {
        Some(Input::Turn(detents)) => detents,
        _ => 0,
    }
}

impl Knob {
    /// Makes one whose button is `Select` in `place`.
    #[inline(always)]
    pub fn init(place: Option<&mut MaybeUninit<Knob>>, detent: c_int, reversed: bool) {
        let button = Button::new(Some(Key::Select));
        place.map(|place| place.write(Knob { button, encoder: encoder(detent, reversed) }));
    }

    /// Takes a sample.
    #[inline(always)]
    pub fn poll(&mut self, a: bool, b: bool, pushed: bool, now: u32) -> Option<Input> {
        let push = scan(core::slice::from_mut(&mut self.button), pushed.into(), now);
        push_or_turn(push, self.encoder.update(a, b), self.button.contact)
    }
}

impl Buttons {
    /// The first `count`, as far as a sample has bits.
    ///
    /// # Safety
    ///
    /// It must be null, or point to so many.
    #[inline(always)]
    pub unsafe fn first<'b>(self, count: usize) -> &'b mut [Button] {
        if self.0.is_null() {
            return &mut [];
        }
        // SAFETY: the caller vouches for it.
        unsafe { core::slice::from_raw_parts_mut(self.0, count.min(MOST_BUTTONS)) }
    }
}

/// Takes a sample of `buttons`, the first in bit 0 of `down`.
#[inline(always)]
pub fn scan(buttons: &mut [Button], down: u32, now: u32) -> Option<Input> {
    let switches = buttons.iter_mut().map(|Button { contact, key, debounce_ms }| {
        (crate::key(c_int::from(*key) - 1), contact, *debounce_ms)
    });
    scan_switches(switches, down, now)
}

/// The same for a matrix with so many `columns`, row by row.
#[inline(always)]
pub fn scan_keypad(buttons: &mut [Button], columns: u8, down: u32, now: u32) -> Option<Input> {
    let down = down & !u32::MAX.unbounded_shl(buttons.len() as u32);
    scan(buttons, without_ghosts(down, columns, buttons.iter().map(|it| it.contact)), now)
}

/// The same for a ladder.
///
/// # Safety
///
/// `levels` must be null, or point to one for each button.
#[inline(always)]
pub unsafe fn scan_ladder(
    buttons: &mut [Button],
    levels: *const u16,
    idle: u16,
    reading: u16,
    now: u32,
) -> Option<Input> {
    // SAFETY: the caller vouches for it.
    let levels = unsafe { core::ptr::slice_from_raw_parts(levels, buttons.len()).as_ref() }?;
    scan(buttons, nearest_level(idle, levels, reading), now)
}

//! Numbers with decimals, as firmware sees them.

use core::fmt::{self, Write};

use crate::text::Numeral;

/// A sign, ten digits and a point.
const MOST_CHARACTERS: usize = 12;

/// An exact number with `DECIMALS` digits after the point.
///
/// Each way in and out names its scale, so firmware stops compiling when a panel's `decimals`
/// changes, and never shows a value ten times too large.
///
/// ```
/// # use dotpanel_runtime::memory::Fixed;
/// let celsius = Fixed::from_tenths(215); // 21.5
/// assert_eq!(celsius.tenths(), 215);
/// assert_eq!(celsius.to_string(), "21.5");
/// assert!(celsius > Fixed::from_whole(21));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fixed<const DECIMALS: u8>(i32);

impl<const DECIMALS: u8> Fixed<DECIMALS> {
    /// `whole` with all decimals zero, or the nearest number that fits.
    pub const fn from_whole(whole: i32) -> Self {
        Fixed(crate::arithmetic::shift_left(whole, DECIMALS).0)
    }

    #[doc(hidden)]
    pub const fn from_word(word: i32) -> Self {
        Fixed(word)
    }

    #[doc(hidden)]
    pub const fn word(self) -> i32 {
        self.0
    }
}

macro_rules! scales {
    ($($decimals:literal $from:ident $count:ident $name:literal,)*) => {$(
        impl Fixed<$decimals> {
            #[doc = concat!("A number of ", $name, ".")]
            pub const fn $from($count: i32) -> Self {
                Fixed($count)
            }

            #[doc = concat!("The number in ", $name, ".")]
            pub const fn $count(self) -> i32 {
                self.0
            }
        }
    )*};
}

scales! {
    1 from_tenths tenths "tenths",
    2 from_hundredths hundredths "hundredths",
    3 from_thousandths thousandths "thousandths",
    4 from_ten_thousandths ten_thousandths "ten-thousandths",
    5 from_hundred_thousandths hundred_thousandths "hundred-thousandths",
    6 from_millionths millionths "millionths",
    7 from_ten_millionths ten_millionths "ten-millionths",
    8 from_hundred_millionths hundred_millionths "hundred-millionths",
    9 from_billionths billionths "billionths",
}

impl<const DECIMALS: u8> Fixed<DECIMALS> {
    fn spell<E>(self, mut write: impl FnMut(char) -> Result<(), E>) -> Result<(), E> {
        let mut result = Ok(());
        Numeral::plain(DECIMALS).write(self.0, |byte| {
            if result.is_ok() {
                result = write(byte.into());
            }
        });
        result
    }
}

impl<const DECIMALS: u8> ufmt::uDisplay for Fixed<DECIMALS> {
    fn fmt<W: ufmt::uWrite + ?Sized>(
        &self,
        f: &mut ufmt::Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        self.spell(|character| f.write_char(character))
    }
}

impl<const DECIMALS: u8> fmt::Display for Fixed<DECIMALS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = heapless::String::<MOST_CHARACTERS>::new();
        self.spell(|character| text.write_char(character))?;
        f.pad_integral(self.0 >= 0, "", text.trim_start_matches('-'))
    }
}

impl<const DECIMALS: u8> fmt::Debug for Fixed<DECIMALS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

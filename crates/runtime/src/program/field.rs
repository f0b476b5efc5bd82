//! The types that a node's fields can have, and how they are read.

use dotpanel_frame::{Area, Cell, Flash};

use super::{Feature, Format, KindId, Member, Packing, Storage};
use crate::{Key, KeySet};

/// How a field is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// One byte.
    Byte,
    /// Two bytes.
    Half,
    /// Four bytes.
    Word,
    /// A column, a row, a width and a height.
    Area,
    /// A cell of the frame.
    Cell,
    /// A row of a list. It takes no room in a panel without lists.
    Row,
    /// The offset of a node.
    Node,
    /// The address of a node's state.
    State,
    /// The address of a variable.
    Var,
    /// A count, or a place among screens, items, options or branches.
    Index,
    /// A variable's value.
    Signed,
    /// A time in milliseconds, or a weight.
    Unsigned,
    /// An event.
    Code,
}

/// A type that a field can have.
pub trait Field: Copy {
    /// How it is stored.
    const ENCODING: Encoding;
    /// The names of its values, if it is an enum.
    const NAMES: &'static [&'static str] = &[];

    /// The value that is stored as `raw`.
    fn from_raw(raw: u32) -> Self;

    /// The reverse of [`Field::from_raw`].
    fn raw(self) -> u32;

    /// What a panel uses by having this value.
    fn uses(self) -> &'static [Feature] {
        &[]
    }
}

/// A reference to a node, a state or a variable. None lies at 0, so a field may be an `Option` of it.
pub trait Ref: Field {}

impl<T: Ref> Field for Option<T> {
    const ENCODING: Encoding = T::ENCODING;

    #[inline(always)]
    fn from_raw(raw: u32) -> Self {
        (raw != 0).then_some(T::from_raw(raw))
    }

    fn raw(self) -> u32 {
        self.map_or(0, T::raw)
    }
}

/// An event as the queue holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub usize);

macro_rules! fields {
    ($($type:ty: $encoding:ident, |$raw:ident| $from:expr, |$value:ident| $into:expr;)*) => {$(
        impl Field for $type {
            const ENCODING: Encoding = Encoding::$encoding;

            #[inline(always)]
            fn from_raw($raw: u32) -> Self {
                $from
            }

            #[inline(always)]
            fn raw(self) -> u32 {
                let $value = self;
                $into
            }
        }
    )*};
}

fields! {
    bool: Byte, |raw| raw != 0, |flag| flag.into();
    u8: Byte, |raw| raw as u8, |byte| byte.into();
    u16: Half, |raw| raw as u16, |half| half.into();
    usize: Index, |raw| raw as usize, |index| index as u32;
    u32: Unsigned, |raw| raw, |number| number;
    i32: Signed, |raw| raw.cast_signed(), |number| number.cast_unsigned();
    Code: Code, |raw| Code(raw as usize), |code| code.0 as u32;
    Cell: Cell, |raw| Cell::from_bits(raw as u16), |cell| cell.bits().into();
    KeySet: Word, |raw| KeySet(raw), |keys| keys.0;
    Area: Area, |raw| {
        let [column, row, width, height] = raw.to_le_bytes();
        Area { column, row, width, height }
    }, |area| u32::from_le_bytes([area.column, area.row, area.width, area.height]);
}

byte_field!(Key {
    Up,
    Down,
    Left,
    Right,
    Select,
    Back,
    Clockwise,
    Anticlockwise,
    Digit0,
    Digit1,
    Digit2,
    Digit3,
    Digit4,
    Digit5,
    Digit6,
    Digit7,
    Digit8,
    Digit9,
    Star,
    Hash,
    F1,
    F2,
    F3,
    F4,
});

/// Something that can read a program. Reading past its end does no harm.
pub trait Reader: Sized {
    /// The program.
    fn bytes(&self) -> Flash<'_>;

    /// Its constants.
    fn format(&self) -> &Format;

    /// The index of the language that is shown.
    fn language(&self) -> usize;

    /// How the fields of the nodes of `kind` are stored.
    #[inline(always)]
    fn packing(&self, _kind: KindId) -> Packing<'_> {
        Packing::USUAL
    }

    /// Whether the program uses `feature`.
    #[cfg_attr(any(target_os = "none", not(debug_assertions)), inline(always))]
    fn has(&self, feature: Feature) -> bool {
        self.format().has(feature)
    }

    /// Whether it has any node of the kind `N`.
    #[inline(always)]
    fn has_any<N: Member>(&self) -> bool {
        self.format().features.has_kind(N::TAG)
    }

    /// The field at the offset `at`.
    #[cfg_attr(any(target_os = "none", not(debug_assertions)), inline(always))]
    fn field<T: Field>(&self, at: usize) -> T {
        T::from_raw(match T::ENCODING {
            Encoding::Node if self.has(Feature::Languages) => translated(self, at) as u32,
            Encoding::Signed => signed(self, at).cast_unsigned(),
            encoding => unsigned(self, at, encoding),
        })
    }

    /// The same for one that has `storage`.
    #[cfg_attr(any(target_os = "none", not(debug_assertions)), inline(always))]
    fn stored<T: Field>(&self, storage: Storage, at: usize) -> T {
        T::from_raw(match storage {
            Storage::Usual => return self.field(at),
            Storage::Constant(raw) => raw,
            Storage::Byte => byte(self, at),
            Storage::SignedByte => byte(self, at) as i8 as u32,
            Storage::Half => half(self, at),
            Storage::SignedHalf => half(self, at) as i16 as u32,
        })
    }
}

#[inline(always)]
pub(super) fn unsigned(program: &impl Reader, at: usize, encoding: Encoding) -> u32 {
    match program.format().width(encoding) {
        1 => byte(program, at),
        2 => half(program, at),
        _ => word(program, at),
    }
}

// An AVR reads its program with no check of bounds, in less code than a call takes. Elsewhere a
// whole word spares each caller widening it.
#[cfg_attr(target_arch = "avr", inline(always))]
#[cfg_attr(not(target_arch = "avr"), inline(never))]
fn byte(program: &impl Reader, at: usize) -> u32 {
    program.bytes().byte(at).into()
}

#[cfg_attr(target_arch = "avr", inline(always))]
#[cfg_attr(not(target_arch = "avr"), inline(never))]
fn half(program: &impl Reader, at: usize) -> u32 {
    program.bytes().half(at).into()
}

#[inline(never)]
fn word(program: &impl Reader, at: usize) -> u32 {
    half(program, at) | half(program, at.wrapping_add(2)) << 16
}

fn signed(program: &impl Reader, at: usize) -> i32 {
    match program.format().widths.signed {
        1 => (byte(program, at) as i8).into(),
        2 => (half(program, at) as i16).into(),
        _ => word(program, at).cast_signed(),
    }
}

/// The node that the field at `at` refers to, in the language that is shown.
#[inline(never)]
fn translated(program: &impl Reader, at: usize) -> usize {
    let (node, format) = (unsigned(program, at, Encoding::Node) as usize, program.format());
    if node < format.variants {
        return node;
    }
    let variant = program.language().wrapping_mul(format.width(Encoding::Node));
    unsigned(program, node.wrapping_add(variant), Encoding::Node) as usize
}

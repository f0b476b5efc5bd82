//! An AVR copies all ordinary constants to RAM, and needs its own instruction to read the rest.
//! Besides the boundary to C, this is the only `unsafe` on the device.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::Flash;

/// The [`Flash`] for a constant expression of type `&[u8]`, or for `[Type; count] = [items]`.
#[doc(hidden)]
#[macro_export]
macro_rules! flash {
    ([$type:ty; $count:expr] = $items:expr) => {{
        // With a section of its own, the linker can leave it out.
        #[allow(unsafe_code)]
        #[unsafe(link_section = concat!(".progmem.data.", line!(), "_", column!()))]
        static STORED: $crate::Stored<[$type; $count]> = $crate::Stored($count, $items);
        // SAFETY: the static is in program memory, and starts with the number of its items.
        #[allow(unsafe_code)]
        unsafe {
            $crate::Flash::in_program_memory(&raw const STORED)
        }
    }};
    ($bytes:expr) => {{
        const BYTES: &[u8] = $bytes;
        $crate::flash!([u8; BYTES.len()] = *BYTES.first_chunk().unwrap())
    }};
}

/// A number of items, and those items. With the number stored here, RAM holds only an address.
#[doc(hidden)]
#[repr(C)]
pub struct Stored<Array>(pub usize, pub Array);

#[unsafe(link_section = ".progmem.data")]
static NONE: Stored<()> = Stored(0, ());

/// A [`Stored`] in program memory. No reference to it is made, since that would point into RAM.
#[derive(Clone, Copy, Debug)]
pub(super) struct Items<'a, T>(*const u8, PhantomData<&'a [T]>);

// SAFETY: it stands for a `&[T]`, and program memory does not change.
unsafe impl<T: Sync> Sync for Items<'_, T> {}
// SAFETY: as for `Sync`.
unsafe impl<T: Sync> Send for Items<'_, T> {}

impl<T: Copy> Items<'_, T> {
    pub const EMPTY: Self = Items((&raw const NONE).cast(), PhantomData);

    #[inline(always)]
    pub fn len(self) -> usize {
        read_word(self.0).addr()
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        // SAFETY: there is an item at `index`.
        (index < self.len()).then(|| unsafe { self.read(index) })
    }

    #[inline(always)]
    pub fn chunk<const N: usize>(self, index: usize) -> Option<[T; N]> {
        // SAFETY: there are `N` items from `index` on.
        (self.len().checked_sub(index)? >= N).then(|| unsafe { self.read(index) })
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = T> {
        (0..self.len()).map_while(move |index| self.get(index))
    }

    /// # Safety
    ///
    /// The bytes from the item at `index` on must be a `Part`.
    #[inline(always)]
    unsafe fn read<Part>(self, index: usize) -> Part {
        // An AVR aligns nothing, so the items follow their number at once.
        let first = self.0.wrapping_add(size_of::<usize>() + index * size_of::<T>());
        if size_of::<Part>() == 1 {
            // SAFETY: this is the byte of a `Part`.
            return unsafe { core::mem::transmute_copy(&read_byte(first)) };
        }
        let mut part = MaybeUninit::<Part>::uninit();
        for offset in 0..size_of::<Part>() {
            let place = part.as_mut_ptr().cast::<u8>().wrapping_add(offset);
            // SAFETY: the place lies within `part`.
            unsafe { place.write(read_byte(first.wrapping_add(offset))) };
        }
        // SAFETY: every byte has been copied from a `Part`.
        unsafe { part.assume_init() }
    }
}

/// Any address of program memory can be read, so these need no bounds.
impl Items<'_, u8> {
    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        read_byte(self.0.wrapping_add(size_of::<usize>()).wrapping_add(index))
    }

    #[inline(always)]
    pub fn half(self, index: usize) -> u16 {
        read_word(self.0.wrapping_add(size_of::<usize>()).wrapping_add(index)).addr() as u16
    }
}

/// `N` bytes of a table.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a, const N: usize>(*const u8, PhantomData<&'a [u8]>);

impl<const N: usize> Window<'_, N> {
    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        read_byte(self.0.wrapping_add(index))
    }
}

/// The bytes that are left of a table.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    next: *const u8,
    end: *const u8,
    table: PhantomData<&'a [u8]>,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    pub(super) fn new(items: Items<'a, u8>) -> Self {
        let next = items.0.wrapping_add(size_of::<usize>());
        Reader { next, end: next.wrapping_add(items.len()), table: PhantomData }
    }

    /// Whether there are `count` more.
    #[inline(always)]
    pub fn has(&self, count: usize) -> bool {
        self.next.wrapping_add(count) <= self.end
    }

    /// The next byte. Past the end, it may be any.
    #[inline(always)]
    pub fn byte(&mut self) -> u8 {
        let byte;
        // SAFETY: as in `read_byte`.
        unsafe {
            core::arch::asm!(
                "lpm {}, Z+",
                out(reg) byte,
                inout("Z") self.next,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        byte
    }

    #[inline(always)]
    pub fn window<const N: usize>(&self) -> Option<Window<'a, N>> {
        Some(Window(self.next, PhantomData))
    }

    #[inline(always)]
    pub fn skip(&mut self, count: usize) -> Option<()> {
        self.next = self.next.wrapping_add(count);
        Some(())
    }
}

#[inline(always)]
fn read_word(address: *const u8) -> *const u8 {
    let word: *const u8;
    // SAFETY: as in `read_byte`.
    unsafe {
        core::arch::asm!(
            "lpm {0:l}, Z+",
            "lpm {0:h}, Z",
            out(reg_pair) word,
            inout("Z") address => _,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    word
}

#[inline(always)]
fn read_byte(address: *const u8) -> u8 {
    let byte: u8;
    // SAFETY: `lpm` can read any address, and has no other effect.
    unsafe {
        core::arch::asm!(
            "lpm {}, Z",
            out(reg) byte,
            in("Z") address,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    byte
}

impl<T> Flash<'static, T> {
    /// For [`flash!`] alone.
    ///
    /// # Safety
    ///
    /// `stored` must be a static in program memory whose number is `N`.
    #[doc(hidden)]
    pub const unsafe fn in_program_memory<const N: usize>(stored: *const Stored<[T; N]>) -> Self {
        Flash(Items(stored.cast(), PhantomData))
    }
}

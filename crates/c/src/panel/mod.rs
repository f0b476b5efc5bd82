//! The one running panel of a library.

mod appearance;
mod drawing;
mod events;
mod variables;

use core::cell::{Cell, UnsafeCell};
use core::ffi::c_int;
use core::mem::MaybeUninit;
use core::ptr;

pub use appearance::Appearance;
use dotpanel::__private::frame::Flash;
use dotpanel::{Input, Key, Panel, Ui};
use dotpanel_runtime::Engine;
use dotpanel_runtime::memory::Characters;
pub use drawing::{DrawHook, Drawer};
pub use events::{Event, NoticeKind};

use crate::Text;

/// Gives the text of a row of a list.
pub type RowHook = extern "C" fn(list: c_int, index: u16) -> Text;

/// What the glue of a library says about its panel.
pub trait Exported: Panel {
    /// Whether it has a custom widget.
    const HAS_CUSTOM: bool;
    /// Its one `Ui`.
    fn home() -> &'static Home<Self>;
}

/// A static `Ui`. Only an [`Instance`] reaches it.
pub struct Home<P: Panel>(UnsafeCell<Ui<P>>);

// SAFETY: as for `Instance`.
unsafe impl<P: Panel> Sync for Home<P> {}

impl<P: Panel> Home<P> {
    /// With a new `Ui`.
    #[allow(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Home(UnsafeCell::new(Ui::new()))
    }
}

/// Where a static lies, hidden from the optimiser. With a constant address, each use of a field
/// would take a long instruction in place of a short one.
pub(crate) struct Address(UnsafeCell<*mut ()>);

impl Address {
    const fn none() -> Address {
        Address(UnsafeCell::new(ptr::null_mut()))
    }

    #[inline(always)]
    pub fn get<T>(&self) -> *mut T {
        // SAFETY: nothing refers to the cell's contents.
        unsafe { self.0.get().read_volatile() }.cast()
    }

    #[inline(always)]
    pub fn set<T>(&self, address: *mut T) {
        // SAFETY: as in `get`.
        unsafe { self.0.get().write(address.cast()) };
    }
}

/// Who may use the `Ui`; a panel must have only one of these. Before `start`, and while a hook of the firmware runs in the
/// middle of a call, a function finds a null pointer here and does nothing.
#[repr(C)]
pub struct Instance<P: Panel> {
    writable: Cell<*mut Ui<P>>,
    readable: Cell<*const Ui<P>>,
    /// Its `Lcd`, from `start` on.
    pub(crate) display: Address,
    /// Its `Settings`, once they have been opened.
    pub(crate) settings: Address,
}

// SAFETY: the header tells the firmware to make all calls from one thread.
unsafe impl<P: Panel> Sync for Instance<P> {}

impl<P: Exported> Instance<P> {
    /// Not started. It is all zeros, so it takes no flash.
    #[allow(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Instance {
            writable: Cell::new(ptr::null_mut()),
            readable: Cell::new(ptr::null()),
            display: Address::none(),
            settings: Address::none(),
        }
    }

    /// Opens the panel to calls, with its `Lcd` at `display`. It returns `false` if a hook is running.
    #[inline(always)]
    pub(crate) fn start<T>(&self, display: *mut T) -> bool {
        if !self.display.get::<T>().is_null() && self.writable.get().is_null() {
            return false;
        }
        self.display.set(display);
        self.release();
        true
    }

    #[inline(always)]
    fn release(&self) {
        self.writable.set(P::home().0.get());
        self.readable.set(P::home().0.get());
    }

    /// Makes the `Ui` new, and returns whether it could. An AVR would keep `Ui::new()` in RAM.
    ///
    /// # Safety
    ///
    /// `image` must be the bytes of a new `Ui`.
    #[inline(always)]
    pub unsafe fn reset(&self, image: Flash<'_, MaybeUninit<u8>>) -> bool {
        let reset = |ui: &mut Ui<P>| {
            let bytes = ptr::from_mut(ui).cast::<MaybeUninit<u8>>();
            // SAFETY: the caller vouches for the image.
            image.iter().enumerate().for_each(|(at, byte)| unsafe { bytes.add(at).write(byte) });
            // Or else the defaults would be saved over the user's values.
            self.settings.set::<()>(ptr::null_mut());
        };
        self.change(reset).is_some()
    }

    /// What `read` makes of the panel, if it can be read.
    #[inline(always)]
    pub fn read<T>(&self, read: impl FnOnce(&Ui<P>) -> T) -> Option<T> {
        // SAFETY: the pointer is null while anything is changing it.
        unsafe { self.readable.get().as_ref() }.map(read)
    }

    /// The same for a `change`, which must call no hook.
    #[inline(always)]
    pub fn change<T>(&self, change: impl FnOnce(&mut Ui<P>) -> T) -> Option<T> {
        // SAFETY: the pointer is null while anything refers to it.
        unsafe { self.writable.get().as_mut() }.map(change)
    }

    /// The same for `work` that calls hooks. Those can read the panel, but not change it.
    #[inline(always)]
    pub(crate) fn lend<T>(&self, work: impl FnOnce(&Ui<P>) -> T) -> Option<T> {
        // SAFETY: as in `change`.
        let ui = unsafe { self.writable.get().as_ref() }?;
        self.writable.set(ptr::null_mut());
        let outcome = work(ui);
        self.writable.set(P::home().0.get());
        Some(outcome)
    }

    /// The same for `work` that changes the panel. Its hooks cannot reach that at all.
    #[inline(always)]
    pub(crate) fn occupy<T>(&self, work: impl FnOnce(&mut Ui<P>) -> T) -> Option<T> {
        // SAFETY: as in `change`.
        let ui = unsafe { self.writable.get().as_mut() }?;
        self.writable.set(ptr::null_mut());
        self.readable.set(ptr::null());
        let outcome = work(ui);
        self.release();
        Some(outcome)
    }

    /// The same for `work` that may draw, which calls the hooks of any custom widgets.
    #[inline(always)]
    pub fn run<T>(&self, work: impl FnOnce(&mut Ui<P>) -> T) -> Option<T> {
        if P::HAS_CUSTOM { self.occupy(work) } else { self.change(work) }
    }

    /// Passes on the input that `stroke` makes of the key with the index `key`.
    #[inline(always)]
    pub fn key(&self, key: c_int, stroke: fn(Key) -> Input, now: u32) {
        if let Some(key) = crate::key(key) {
            self.input(stroke(key), now);
        }
    }

    /// Passes on any input of a reader's `sample`, and returns whether there was any. A reader
    /// reports a change only once, so no sample is taken while the panel could not take that.
    #[inline(always)]
    pub fn poll(&self, sample: impl FnOnce() -> Option<Input>, now: u32) -> bool {
        let input = if self.writable.get().is_null() { None } else { sample() };
        input.map(|input| self.input(input, now)).is_some()
    }

    /// Passes on `input`.
    #[inline(never)]
    pub fn input(&self, input: Input, now: u32) {
        self.run(|ui| ui.input(input, now));
    }

    /// Supplies the rows of lists that the display lacks.
    #[inline(always)]
    pub fn fill_rows(&self, hook: Option<RowHook>) {
        let Some(hook) = hook else { return };
        self.occupy(|ui| {
            ui.engine_mut().answer_rows(|engine, row| {
                // A `Ui` is its engine.
                self.readable.set(ptr::from_ref::<Engine<P::Program>>(engine).cast());
                let text = hook(row.list as c_int, row.index);
                self.readable.set(ptr::null());
                row.write(engine, |writer| text.push_to(writer));
            });
        });
    }
}

//! Variables, by their addresses. All getters and setters share these, and so take a few bytes each.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use dotpanel::Ui;
use dotpanel_runtime::Program;
use dotpanel_runtime::memory::{ABSENT, Characters, Memory, Redraw, TextVar, TextWriter, Var};

use super::{Exported, Instance};
use crate::{Buffer, Text};

impl<P: Exported> Instance<P> {
    /// The word of a variable that lies in memory once.
    #[inline(never)]
    pub fn get(&self, address: usize) -> i32 {
        let get =
            |ui: &Ui<P>| Var(address).value(ui.engine().bare().0.format(), ui.engine().memory());
        self.read(get).unwrap_or(0)
    }

    /// Sets that.
    #[inline(never)]
    pub fn set(&self, word: i32, address: usize, redraw: u8) {
        self.change(|ui| {
            let (program, memory) = (ui.engine().bare().0, ui.engine_mut().memory_mut());
            Var(address).assign(program.format(), memory, word, Redraw(redraw));
        });
    }

    /// The word of a computed variable, or of a field in the record `index`.
    #[inline(never)]
    pub fn evaluate(&self, index: u16, address: usize) -> i32 {
        self.read(|ui| ui.engine().view().value(Var(address), index)).unwrap_or(0)
    }

    /// Sets a field.
    #[inline(never)]
    pub fn set_field(&self, index: u16, word: i32, address: usize) {
        self.change(|ui| {
            ui.engine().bare().set_field(ui.engine_mut().memory_mut(), Var(address), index, word);
        });
    }

    /// Copies a text, or that of a field in the record `index`, to `buffer`.
    ///
    /// # Safety
    ///
    /// As for [`Buffer::fill`].
    #[inline(never)]
    pub unsafe fn get_text(
        &self,
        buffer: Buffer,
        size: usize,
        address: usize,
        index: u16,
    ) -> usize {
        // SAFETY: as in `read`; filling a buffer calls no hook.
        let ui = unsafe { self.readable.get().as_ref() };
        let text = ui.map(|ui| ui.engine().view().text_value(Var(address), index, P::FONT).chars());
        // SAFETY: the caller vouches for the buffer.
        unsafe { buffer.fill(size, text.into_iter().flatten()) }
    }

    #[inline(always)]
    fn write(&self, address: usize, max: u16, redraw: u8, write: impl FnOnce(TextWriter<'_>)) {
        self.change(|ui| {
            write(TextVar(address).writer(
                max,
                ui.engine_mut().memory_mut(),
                P::FONT,
                Redraw(redraw),
            ));
        });
    }

    /// Sets a text of at most `max` characters.
    #[inline(never)]
    pub fn set_text(&self, text: Text, address: usize, max: u16, redraw: u8) {
        let Some(text) = text.given() else { return };
        self.write(address, max, redraw, |mut writer| text.push_to(&mut writer));
    }

    /// Adds to that.
    #[inline(never)]
    pub fn append_text(&self, text: Text, address: usize, max: u16, redraw: u8) {
        self.write(address, max, redraw, |writer| writer.append(text));
    }

    /// Sets a field that is a text.
    #[inline(never)]
    pub fn set_text_field(&self, index: u16, text: Text, address: usize, max: u16) {
        let Some(text) = text.given() else { return };
        self.change(|ui| {
            let (program, memory) = (ui.engine().bare(), ui.engine_mut().memory_mut());
            program.set_text_field(memory, Var(address), max, index, text);
        });
    }

    /// The variable with the index `var`.
    #[inline(always)]
    pub fn var(&self, var: c_int) -> Option<P::Var> {
        P::var(var.cast_unsigned() as usize)
    }

    /// Copies the word of any variable to `place`, and returns whether it has one.
    #[inline(always)]
    pub fn word(&self, var: c_int, index: u16, place: Option<&mut MaybeUninit<i32>>) -> bool {
        let word = self.read(|ui| ui.word(self.var(var)?, index)).flatten();
        word.map(|word| place.map(|place| place.write(word))).is_some()
    }

    /// Sets that, and returns whether the variable took it.
    #[inline(always)]
    pub fn put_word(&self, var: c_int, index: u16, word: i32) -> bool {
        let Some(var) = self.var(var) else { return false };
        // The word for an absent value is also an IP address.
        let put = |ui: &mut Ui<P>| {
            ui.set_word(var, index, Some(word)) || word == ABSENT && ui.set_word(var, index, None)
        };
        self.change(put).unwrap_or(false)
    }

    /// Copies the text of any variable to `buffer`. One that has none gives an empty text.
    ///
    /// # Safety
    ///
    /// As for [`Buffer::fill`].
    #[inline(always)]
    pub unsafe fn text(&self, var: c_int, index: u16, buffer: Buffer, size: usize) -> usize {
        // SAFETY: as in `get_text`.
        let ui = unsafe { self.readable.get().as_ref() };
        let text = ui.and_then(|ui| Some(ui.text(self.var(var)?, index)?.chars()));
        // SAFETY: the caller vouches for the buffer.
        unsafe { buffer.fill(size, text.into_iter().flatten()) }
    }

    /// Sets that, and returns whether the variable is a text.
    #[inline(always)]
    pub fn put_text(&self, var: c_int, index: u16, text: Text) -> bool {
        let (Some(var), Some(text)) = (self.var(var), text.given()) else { return false };
        self.change(|ui| ui.engine_mut().set_text_of(P::access(var), index, text)).unwrap_or(false)
    }
}

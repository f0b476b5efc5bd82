//! Reading variables, which takes only a program and its memory.

use dotpanel_frame::Flash;

use super::{Program, Root};
use crate::formula::{Column, Formula};
use crate::memory::{Characters, Redraw, TextValue, TextVar, Var};
use crate::program::{Feature, Field, Format, KindId, Packing, Reader};

/// A program, without any memory. Its readers follow no text, so it has no language.
#[derive(Clone, Copy)]
pub struct Bare<P>(pub P);

/// A program and its memory.
pub struct View<'m, P: Program> {
    pub(crate) program: Bare<P>,
    memory: &'m P::Memory,
}

impl<P: Program> Clone for View<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Program> Copy for View<'_, P> {}

impl<P: Program> Bare<P> {
    /// What works out `var`, unless it lies in memory.
    #[inline(always)]
    pub(crate) fn formula(self, var: Var) -> Option<Formula> {
        let index = var.0.checked_sub(self.format().first_formula);
        let root = Root::from_raw(self.format().root as u32);
        Some(root.formulas(&self).at(&self, index.filter(|_| self.has(Feature::Formulas))?))
    }

    /// The field that `var` is.
    #[inline(always)]
    pub(crate) fn column(self, var: Var) -> Option<Column> {
        Field::from_raw(if self.has(Feature::Records) { self.column_offset(var) as u32 } else { 0 })
    }

    // An `Option` would take a second register, and a test at each call.
    #[inline(never)]
    fn column_offset(self, var: Var) -> usize {
        self.formula(var).and_then(|it| it.column(&self)).raw() as usize
    }

    /// Sets the field `var` of `record`, as firmware does.
    pub fn set_field(self, memory: &mut [u8], var: Var, record: u16, value: i32) {
        if let Some(column) = self.column(var) {
            column.write(&self, memory, record, value);
        }
    }

    /// The same for a text of `max` characters.
    pub fn set_text_field(
        self,
        memory: &mut [u8],
        var: Var,
        max: u16,
        record: u16,
        text: impl Characters,
    ) {
        let Some(column) = self.column(var).filter(|it| record < it.count(&self)) else { return };
        // A writer asks for a redraw only if the text changes.
        let (pending, font) = (Redraw::take(memory), self.0.font());
        text.push_to(&mut column.text(&self, record).writer(max, memory, &font, Redraw::ALL));
        if Redraw::pending(memory) != Redraw::NONE {
            column.mark(&self, memory, record, true);
        }
        pending.request(memory);
    }
}

impl<'m, P: Program> View<'m, P> {
    /// That of `program` with `memory`.
    #[inline(always)]
    pub fn new(program: P, memory: &'m P::Memory) -> Self {
        View { program: Bare(program), memory }
    }

    #[inline(always)]
    pub(crate) fn memory(self) -> &'m [u8] {
        P::memory(self.memory)
    }

    /// The value of `var`. If it is a field, that is for `record`.
    #[inline(always)]
    pub fn value(self, var: Var, record: u16) -> i32 {
        match self.program.formula(var) {
            Some(formula) => formula.word(self, record),
            None => var.value(self.program.format(), self.memory()),
        }
    }

    /// The same for a text.
    #[inline(always)]
    pub(crate) fn text(self, var: Var, record: u16) -> TextVar {
        let formula = self.program.formula(var).filter(|_| self.program.has(Feature::Records));
        TextVar(formula.map_or(var.0, |it| it.word(self, record) as usize))
    }

    /// The same, for firmware to read with `font`.
    pub fn text_value(
        self,
        var: Var,
        record: u16,
        font: &'m dotpanel_frame::Font<'m>,
    ) -> TextValue<'m> {
        self.text(var, record).value(self.memory(), font)
    }
}

impl<P: Program> Reader for Bare<P> {
    #[inline(always)]
    fn bytes(&self) -> Flash<'_> {
        self.0.bytes()
    }

    #[inline(always)]
    fn format(&self) -> &Format {
        self.0.format()
    }

    #[inline(always)]
    fn packing(&self, kind: KindId) -> Packing<'_> {
        self.0.packing(kind)
    }

    #[inline(always)]
    fn language(&self) -> usize {
        0
    }
}

//! gettext translations.
//!
//! The whole panel is compiled once in each language, with [`Compiler::translate`] giving that
//! language's text. The trees share one font and one state, whose layout no text may change.

mod catalogue;
mod declare;
mod extract;
mod joining;
mod po;
mod texts;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub(crate) use catalogue::Catalogue;
pub(crate) use declare::own_name;
use dotpanel_widgets::editor::Editor;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::widget::Widget;
pub use extract::{Extraction, PoFile, extract};
pub(crate) use joining::{Translated, join};
use quote::quote;
use texts::Text;

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::{Diagnostic, Span, Variable};

/// The room of a text that scrolls or turns pages.
pub(crate) const ANY_LENGTH: usize = u16::MAX as usize;

/// A language that the panel declares.
#[derive(Clone)]
pub(crate) struct Declared {
    pub code: String,
    /// Its PO file as the panel names it, with the place of that name. The first has none.
    pub file: Option<(String, Span)>,
}

/// What one compilation knows of languages.
#[derive(Default)]
pub(crate) struct Languages<'a> {
    /// The panel's own language, then its translations.
    pub declared: Vec<Declared>,
    /// The words for the choice of language, if there is one.
    pub memory: Option<Slot>,
    /// The language being compiled, unless it is the panel's own.
    pub catalogue: Option<Rc<Catalogue>>,
    /// Every text that can be translated, by its place and by the order of reading.
    texts: Vec<Text>,
    /// The least room that was found for the text at each place.
    rooms: HashMap<Span, usize>,
    /// The fewest cells that were found to spare beside each variable.
    spares: HashMap<String, usize>,
    /// Where each variable's names of months, days and half-days stand.
    names: HashMap<String, HashSet<Span>>,
    /// The variables whose labels nothing has shown so far, with the warnings about those.
    unshown: HashMap<String, Vec<Diagnostic>>,
    editors: Vec<Built<&'a dyn Editor>>,
    /// The screen or overlay being read, as a `msgctxt`.
    pub scene: Option<String>,
}

impl Languages<'_> {
    fn index(&self) -> usize {
        self.catalogue.as_ref().map_or(0, |catalogue| catalogue.index)
    }

    /// The code of the language being compiled.
    pub fn code(&self) -> &str {
        self.declared.get(self.index()).map_or("", |language| &language.code)
    }

    /// Where the names of months, days and half-days that `variable` shows stand.
    pub fn names_of(&self, variable: &Variable) -> impl Iterator<Item = Span> {
        self.names.get(&variable.name).into_iter().flatten().copied()
    }

    /// The cells that a translation of `text` may take, if that is known.
    fn room(&self, text: &Text) -> Option<usize> {
        match text.context.as_ref().filter(|_| text.is_name) {
            // The names in one list are equally long before they are translated.
            Some(variable) => Some(text.original.text.len() + self.spares.get(variable)?),
            None => self.rooms.get(&text.original.span).copied(),
        }
    }

    /// Of the texts at `places`, the translation that outgrows its original by the most.
    pub fn most_grown(&self, places: &[Span]) -> Option<Span> {
        self.catalogue.as_ref()?;
        let texts = self.texts.iter().filter(|text| places.contains(&text.shown));
        texts.filter(|text| text.growth > 0).max_by_key(|text| text.growth).map(|text| text.shown)
    }
}

impl<'a> Compiler<'a> {
    /// Whether the panel has several languages. Then the words that a widget takes must not depend
    /// on the length of any text, nor on its own width.
    pub fn is_translated(&self) -> bool {
        self.languages.memory.is_some()
    }

    /// Lets `editor` stay open when the language changes.
    pub fn lasting_editor(&mut self, editor: Built<&'a dyn Editor>) -> Built<&'a dyn Editor> {
        if !self.is_translated() {
            return editor;
        }
        let (language, index) = (self.languages.index(), self.languages.editors.len());
        let value = self.languages.editors.push_mut(editor).value;
        Built { value, code: quote!(EDITORS[#language][#index]) }
    }

    /// Keeps a change of language from restarting the moving widget `inner`.
    pub fn unbroken(&mut self, inner: Built<&'a dyn Widget>) -> Built<&'a dyn Widget> {
        match self.languages.memory {
            Some(memory) => {
                build!(in self.arena, engine::Unbroken { inner: inner, languages: memory })
            }
            None => inner,
        }
    }
}

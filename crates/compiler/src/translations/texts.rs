//! The texts that can be translated.

use super::po::Key;
use crate::compiler::Compiler;
use crate::syntax::Quoted;
use crate::template::Outline;
use crate::{Problem, Span, Variable};

/// One use of a text of the panel.
pub(super) struct Text {
    /// As the panel has it.
    pub original: Quoted,
    /// Where the text that is shown stands: in the PO file, if it was translated.
    pub shown: Span,
    /// How many characters longer that is.
    pub growth: usize,
    pub context: Option<String>,
    /// Whether it is a word of the variable that its context names, and so no template.
    pub is_word: bool,
    /// Whether that word names a month, a day or a half-day. It has no place of its own in the panel.
    pub is_name: bool,
}

impl Text {
    /// The entries that can translate it, in the order in which they are tried.
    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        let id = self.original.text.clone();
        self.context
            .clone()
            .map(Some)
            .into_iter()
            .chain([None])
            .map(move |context| (context, id.clone()))
    }

    /// All of it but its placeholders.
    pub fn literal(&self) -> String {
        let text = &self.original.text;
        if self.is_word { text.clone() } else { Outline::of(text).literal }
    }
}

impl Compiler<'_> {
    /// The template `text` in the language being compiled.
    pub fn translate(&mut self, text: &Quoted) -> Quoted {
        let shown = self.look_up(text, self.languages.scene.clone(), false);
        self.check_direction(&shown);
        shown
    }

    /// A word of `variable`, in the language being compiled, with one character for each cell.
    pub fn translate_word(&mut self, word: &Quoted, variable: &str) -> Quoted {
        let word = self.look_up(word, Some(variable.to_owned()), true);
        self.respell(&word)
    }

    /// The name of a month, a day or a half-day, like any word.
    pub fn translate_name(&mut self, name: &Quoted, variable: &str) -> Quoted {
        let shown = self.translate_word(name, variable);
        if let Some(text) = self.languages.texts.last_mut() {
            text.is_name = true;
            self.languages.names.entry(variable.to_owned()).or_default().insert(text.shown);
        }
        shown
    }

    /// The labels of `variable`, like any word. They need no translation unless something
    /// [shows](Self::show_labels) them, which a variable that is only tested never does.
    pub fn translate_labels(&mut self, labels: &[Quoted], variable: &str) -> Vec<Quoted> {
        let before = self.diagnostics.len();
        let labels: Vec<_> = labels.iter().map(|it| self.translate_word(it, variable)).collect();
        if !labels.is_empty() {
            self.languages.unshown.insert(variable.to_owned(), self.diagnostics.split_off(before));
        }
        labels
    }

    /// Notes that the labels of `variable` can be seen, and gives the warnings about them.
    pub fn show_labels(&mut self, variable: &Variable) {
        self.diagnostics.extend(self.languages.unshown.remove(&variable.name).unwrap_or_default());
    }

    /// Notes for the translator that `text` may be `cells` wide.
    pub fn offer_room(&mut self, text: Span, cells: usize) {
        let room = self.languages.rooms.entry(text).or_insert(cells);
        *room = cells.min(*room);
    }

    /// Notes for the translator that the words of `variable` may be `spare` cells longer than the
    /// longest is now.
    pub fn offer_spare(&mut self, variable: &Variable, spare: usize) {
        let least = self.languages.spares.entry(variable.name.clone()).or_insert(spare);
        *least = spare.min(*least);
        let length = |word: &Quoted| word.text.chars().count();
        let longest = variable.labels.iter().map(length).max().unwrap_or(0);
        variable
            .labels
            .iter()
            .for_each(|label| self.offer_room(label.span, longest.saturating_add(spare)));
    }

    fn look_up(&mut self, original: &Quoted, context: Option<String>, is_word: bool) -> Quoted {
        if original.text.is_empty() {
            return original.clone();
        }
        let mut text = Text {
            original: original.clone(),
            shown: original.span,
            growth: 0,
            context,
            is_word,
            is_name: false,
        };
        let shown = self.translation(&text).unwrap_or_else(|| original.clone());
        text.shown = shown.span;
        text.growth = shown.text.chars().count().saturating_sub(original.text.chars().count());
        self.languages.texts.push(text);
        shown
    }

    fn translation(&mut self, text: &Text) -> Option<Quoted> {
        let catalogue = self.languages.catalogue.clone()?;
        let id = &text.original.text;
        for entry in catalogue.find(text).filter(|entry| !entry.text.text.is_empty()) {
            if !entry.fuzzy {
                let sound = text.is_word || self.same_placeholders(&text.original, &entry.text);
                return sound.then(|| entry.text.clone());
            }
            let cause = format!("the translation of `{id}` is fuzzy, and is not used");
            self.warn(
                entry.text.span,
                Problem::new(cause, "check it, then remove its `fuzzy` flag"),
            );
        }
        // Digits and signs are the same in most languages.
        let has_words = text.literal().contains(char::is_alphabetic);
        if has_words && catalogue.find(text).all(|entry| entry.text.text.is_empty()) {
            let (span, cure) = match catalogue.find(text).next() {
                Some(entry) => (entry.text.span, "fill in its `msgstr`".to_owned()),
                None => (
                    text.original.span,
                    format!("`dotpanel extract` adds the missing entry to {}", catalogue.name),
                ),
            };
            let cause = format!("`{id}` has no translation, and shows as it is");
            self.warn(span, Problem::new(cause, cure));
        }
        None
    }

    /// Whether `translation` has the placeholders of `original`, in any order. If not, that is
    /// reported.
    fn same_placeholders(&mut self, original: &Quoted, translation: &Quoted) -> bool {
        let (wanted, found) = (Outline::of(&original.text), Outline::of(&translation.text));
        let (span, cause) = match (found.beyond(&wanted), wanted.beyond(&found)) {
            (None, None) => return true,
            (Some(new), Some(old)) => {
                (translation.span_of(new), format!("the placeholder `{old}` has become `{new}`"))
            }
            (Some(new), None) => {
                (translation.span_of(new), format!("the original has no placeholder `{new}`"))
            }
            (None, Some(old)) => (translation.span, format!("the placeholder `{old}` is missing")),
        };
        let cure = "copy each placeholder as it is; only their order may change";
        self.error(span, Problem::new(cause, cure)).relate(original.span, "the original");
        false
    }
}

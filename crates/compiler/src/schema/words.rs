//! The words without quotes that each field takes, such as `Right` for `align`.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::{Contents, Form, Type, UI};

/// Whether some field called `field` takes `word`, other than as the key of a map.
pub(crate) fn takes_word(field: &str, word: &str) -> bool {
    static ALL: LazyLock<Words> = LazyLock::new(|| {
        let mut words = Words::default();
        words.add_form(&UI, "");
        words
    });
    ALL.pairs.contains(&(field, word))
}

#[derive(Default)]
struct Words {
    pairs: HashSet<(&'static str, &'static str)>,
    /// The addresses of the forms that have been added, each with the field that it stood in.
    seen: HashSet<(usize, &'static str)>,
}

impl Words {
    fn add_form(&mut self, form: &'static Form, outer: &'static str) {
        if !self.seen.insert((std::ptr::from_ref(form).addr(), outer)) {
            return;
        }
        match form.contents {
            Contents::Fields(_) => form.fields().for_each(|it| self.add(it.kind, it.name)),
            Contents::Arguments(kinds, _) => kinds.iter().for_each(|&it| self.add(it, outer)),
        }
    }

    fn add(&mut self, kind: Type, field: &'static str) {
        match kind {
            Type::Word(_, words) => self.pairs.extend(words.iter().map(|&word| (field, word))),
            Type::Form(form) => self.add_form(form, field),
            Type::Family(family) => family().forms.iter().for_each(|it| self.add_form(it, field)),
            Type::List(&inner) | Type::Map(_, &inner) => self.add(inner, field),
            Type::Tuple(all) | Type::Either(all) => all.iter().for_each(|&it| self.add(it, field)),
            _ => {}
        }
    }
}

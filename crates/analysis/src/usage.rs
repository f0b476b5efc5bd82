//! What a `$` name must hold, judging by where a body has it.

use dotpanel_compiler::schema::Type;

use crate::typed::{Typed, text_of};

/// Each `$` copies the text before it, so only so many are looked at.
const MOST_IN_A_TEXT: usize = 32;

#[derive(Clone, Default)]
pub(crate) struct Usage {
    /// What the body takes there. If there is none, anything may do.
    pub expected: Vec<Type>,
    /// What the body puts before it, like `packs[slot].`.
    pub lead: String,
}

pub(crate) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// What `template` has of the placeholder that it ends in, up to any format.
pub(crate) fn open_placeholder(template: &str) -> Option<String> {
    let open = template.replace("{{", "").rsplit_once('{').map(|(_, it)| it.to_owned());
    open.filter(|it| !it.contains(['}', ':']))
}

impl Usage {
    /// The most telling use in `body` of each of `names`.
    pub fn of(names: &[&str], body: &Typed<'_>) -> Vec<Usage> {
        let mut best = vec![Usage::default(); names.len()];
        body.walk(&mut |value| {
            let text = text_of(value.node).unwrap_or_default();
            for (at, _) in text.match_indices('$').take(MOST_IN_A_TEXT) {
                let (before, rest) = (&text[..at], &text[at + 1..]);
                let meant = names.iter().zip(&mut best).filter(|it| rest.starts_with(*it.0));
                let Some((name, best)) = meant.max_by_key(|it| it.0.len()) else { continue };
                let is_fragment =
                    before.ends_with(is_in_word) || rest[name.len()..].starts_with(is_in_word);
                let expected = if is_fragment { vec![Type::Text] } else { value.expected.clone() };
                let own = Usage { expected, lead: [value.lead, before].concat() };
                if own.rank() > best.rank() {
                    *best = own;
                }
            }
        });
        best
    }

    /// A name that is both shown and looked up must be one that can be looked up.
    fn rank(&self) -> u8 {
        let rank = |kind: &Type| match kind {
            Type::Text | Type::Name => 1,
            Type::Template if open_placeholder(&self.lead).is_none() => 1,
            _ => 2,
        };
        self.expected.iter().map(rank).max().unwrap_or(0)
    }
}

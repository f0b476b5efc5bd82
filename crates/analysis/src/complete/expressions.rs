//! Completion within an expression or a placeholder, which is too unfinished to parse.

use dotpanel_compiler::tree::{FUNCTIONS, KEYWORDS};
use dotpanel_compiler::{NameKind, Named};

use super::strings::{continuing, values_of};
use super::{CARET, Offer, Site, is_in_word, last_word};
use crate::Kind;
use crate::facts::Variable;
use crate::typed::{entries_of, field_of, text_of};

/// What `text` has before the `[..]` that ends it.
fn before_index(text: &str) -> Option<&str> {
    let mut depth = 0;
    let inner = text.strip_suffix(']')?;
    let opening = inner.rfind(|it| {
        depth += i32::from(it == ']') - i32::from(it == '[');
        depth < 0
    })?;
    Some(inner[..opening].trim_end())
}

/// Whether `name` is the last word or words of `text`.
fn ends_in(text: &str, name: &str) -> bool {
    text.strip_suffix(name).is_some_and(|rest| !rest.ends_with(is_in_word))
}

impl<'a> Site<'a> {
    /// What can follow `before`. Only a `full` expression has options, keywords and arithmetic.
    pub(super) fn in_expression(&self, before: &str, full: bool) -> Vec<Offer> {
        if let Some((head, begun)) = before.rsplit_once('\'')
            && before.matches('\'').count() % 2 == 1
        {
            return continuing(begun, self.options_after(head));
        }
        if let Some(head) = before.strip_suffix('.') {
            let fields = self.analysis.declared(NameKind::Field);
            let head = before_index(head).unwrap_or(head);
            let own = fields.filter(|it| ends_in(head, &it.named.owner));
            return own.map(|it| self.offer(&it.named)).collect();
        }
        let mut offers = Vec::new();
        if full && before.trim_end().ends_with(['=', '[', ',', '|', '{']) {
            offers.extend(self.options_after(before).into_iter().map(|it| {
                let text = format!("'{}'", it.text);
                it.inserting(text)
            }));
        }
        offers.extend(self.variables(true));
        let functions = FUNCTIONS.iter().filter(|it| full || **it == "draft");
        offers.extend(functions.map(|&name| {
            let text = format!("{name}({CARET})");
            let offer = Offer::new(name, Kind::Function, "function", function_doc(name));
            if self.is_followed_by('(') { offer } else { offer.inserting(text) }
        }));
        let keywords = KEYWORDS.into_iter().filter(|_| full);
        offers.extend(keywords.map(|word| Offer::new(word, Kind::Word, "keyword", "")));
        offers
    }

    /// The names of values, from the nearest. An array comes with its brackets if `indexed`.
    pub(super) fn variables(&self, indexed: bool) -> Vec<Offer> {
        let index = |name| self.offer(&Named::new(NameKind::Index, "", name));
        let mut offers = Vec::new();
        for value in self.path.iter().rev() {
            let whole = || self.whole(value);
            match value.node.word() {
                "Each" => {
                    let name = field_of(value.node, "as").or(field_of(whole(), "as"));
                    offers.extend(name.and_then(text_of).map(index));
                }
                "Records" => {
                    let fields =
                        [value.node, whole()].into_iter().flat_map(|it| entries_of(it, "fields"));
                    let names = fields.filter_map(|(key, _)| text_of(key));
                    let owner = self.own_array().unwrap_or_default();
                    offers.extend(
                        names.map(|it| self.offer(&Named::new(NameKind::Field, owner, it))),
                    );
                    offers.push(index("index"));
                }
                _ => {}
            }
        }
        offers.extend(self.declared(NameKind::Variable));
        offers.extend(self.declared(NameKind::Records).into_iter().map(|it| {
            let text = format!("{}[{CARET}]", it.text);
            if indexed && !self.is_followed_by('[') { it.inserting(text) } else { it }
        }));
        offers
    }

    /// The array whose declaration the cursor is in.
    fn own_array(&self) -> Option<&'a str> {
        let start = self.path.iter().find(|it| it.node.word() == "Records")?.node.span.start;
        let is_own = |(file, span): (usize, dotpanel_compiler::Span)| {
            span.start == start && self.analysis.documents[file].path == self.document.path
        };
        let own = self.analysis.declared(NameKind::Records).find(|it| it.value.is_some_and(is_own));
        own.map(|it| it.named.name.as_str())
    }

    /// The variable or the field that `text` ends in.
    pub(super) fn variable_ending(&self, text: &str) -> Option<&'a Variable> {
        let (text, local) = (text.trim_end().trim_end_matches(')'), self.own_array());
        let rank = |it: &Variable| match it.records.as_deref() {
            None => ends_in(text, &it.name).then_some((0, it.name.len())),
            Some(array) => {
                let own = &it.name[array.len() + 1..];
                let record = text.strip_suffix(own)?.strip_suffix('.').and_then(before_index);
                let fits = record
                    .map_or(local == Some(array) && ends_in(text, own), |it| ends_in(it, array));
                fits.then_some((1, it.name.len()))
            }
        };
        let ranked = self.analysis.facts.variables.values().filter_map(|it| Some((rank(it)?, it)));
        ranked.max_by_key(|(rank, _)| *rank).map(|(_, it)| it)
    }

    /// The options that can stand after `head`.
    fn options_after(&self, head: &str) -> Vec<Offer> {
        let head = head.trim_end();
        let compared = head.strip_suffix("==").or(head.strip_suffix("!="));
        let listed = || {
            let (subject, _) = head.rsplit_once('[').filter(|(_, list)| !list.contains(']'))?;
            subject.trim_end().strip_suffix("in")
        };
        let matched = || {
            let (subject, arms) = head.rsplit_once("match ")?.1.split_once('{')?;
            let is_level = arms.matches('{').count() == arms.matches('}').count();
            (is_level && head.ends_with(['{', '}', ',', '|'])).then_some(subject)
        };
        let variable = match compared.or_else(listed).or_else(matched) {
            Some(subject) => self.variable_ending(subject),
            None if last_word(head).is_empty() => self.target(),
            None => None,
        };
        let is_value = self.up(0).is_some_and(|it| it.field_name() == "value");
        match (variable, self.up(1)) {
            (Some(variable), _) if variable.is_choice => values_of(variable),
            (None, Some(choice)) if is_value && compared.is_none() => self.own_options(choice),
            _ => Vec::new(),
        }
    }
}

fn function_doc(name: &str) -> &'static str {
    match name {
        "min" => "The least of some numbers",
        "max" => "The greatest of some numbers",
        "abs" => "A number without its sign",
        "floor" => "A number, rounded down",
        "draft" => "A variable's value with the edit under way",
        _ => "Whether a variable is being edited",
    }
}

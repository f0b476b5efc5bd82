//! Completion outside of strings: fields, forms, words and components.

use dotpanel_compiler::schema::{Contents, DefaultValue, Form, KEYS, REPEAT, Type};
use dotpanel_compiler::tree::Data;

use super::{Offer, Site, insertions};
use crate::components::Component;
use crate::typed::{FORMS, Slot, Typed, fields_of, forms_of};
use crate::{Kind, describe};

impl<'a> Site<'a> {
    pub(super) fn outside_strings(&self) -> Vec<Offer> {
        let Some(own) = self.up(0) else { return Vec::new() };
        let call = self.up(1).filter(|it| matches!(it.node.data, Data::Call(_)));
        let Some(call) = call.filter(|_| matches!(own.slot, Slot::Item(_))) else {
            return self.values(own);
        };
        match call.form().map(|form| &form.contents) {
            _ if call.component().is_some() => self.fields(call),
            Some(Contents::Fields(_)) => self.fields(call),
            _ if let Some(fields) = self.row_fields() => fields,
            _ if own.expected.is_empty() => Vec::new(),
            _ => self.values(own),
        }
    }

    /// The fields or the arguments that `call` has yet to get, the required ones first.
    fn fields(&self, call: &Typed<'a>) -> Vec<Offer> {
        let fields = call.form().into_iter().flat_map(Form::fields).map(|it| {
            let offer = Offer::new(it.name, Kind::Field, describe::kind(it.kind), it.doc);
            let text = format!("{}: {}", it.name, insertions::value(it.kind));
            (it.default != DefaultValue::Required, offer, text)
        });
        let parameters = call.component().into_iter().flat_map(|it| &it.parameters).map(|it| {
            let detail = it.default.as_deref().unwrap_or("required");
            let offer = Offer::new(&it.name, Kind::Parameter, detail, "");
            (it.default.is_some(), offer, insertions::argument(it))
        });
        let given = self.given_fields(call);
        let mut all =
            Vec::from_iter(fields.chain(parameters).filter(|it| !given.contains(&&*it.1.label)));
        all.sort_by_key(|(is_optional, ..)| *is_optional);
        all.into_iter().map(|(_, offer, text)| self.unless_before(':', offer, text)).collect()
    }

    /// The names of those that it has, before the cursor and after.
    pub(super) fn given_fields(&self, call: &Typed<'a>) -> Vec<&'a str> {
        let given = fields_of(call.node).iter().chain(fields_of(self.whole(call)));
        let given = given.filter(|(name, _)| name.span.start != self.word.start);
        given.map(|(name, _)| name.text.as_str()).collect()
    }

    /// `offer` with `text`, unless `sign` follows, so that only a name is being changed.
    pub(super) fn unless_before(&self, sign: char, offer: Offer, text: String) -> Offer {
        if self.is_followed_by(sign) && self.word.start < self.word.end {
            offer
        } else {
            offer.inserting(text)
        }
    }

    fn values(&self, own: &Typed<'a>) -> Vec<Offer> {
        let mut offers = Vec::new();
        for kind in &own.expected {
            let (noun, words) = match *kind {
                Type::Flag => ("flag", &["true", "false"][..]),
                Type::Word(noun, words) => (noun, words),
                _ => continue,
            };
            offers.extend(words.iter().map(|word| Offer::new(word, Kind::Word, noun, "")));
        }
        offers.extend(self.whole_names().into_iter().filter(|_| own.lead.is_empty()).map(|it| {
            let text = format!("\"{}\"", it.text);
            it.inserting(text)
        }));
        let mut forms =
            if own.expected.is_empty() { FORMS.clone() } else { forms_of(&own.expected) };
        let components = own.components.iter().filter(|it| self.fits(it, own, &forms));
        let components = Vec::from_iter(components.map(|it| {
            let offer = Offer::new(&it.name, Kind::Component, it.signature(), "");
            self.unless_before('(', offer, insertions::component(it))
        }));
        let is_entry = self.up(1).is_some_and(|it| matches!(it.node.data, Data::List(_)));
        if is_entry
            || matches!(own.slot, Slot::Value(_))
            || self.up(1).is_some_and(Typed::is_repeat)
        {
            forms.push(&REPEAT);
        }
        // A component hides a form of its name.
        offers.extend(components);
        offers.extend(forms.into_iter().map(|form| {
            let offer = Offer::new(form.name, Kind::Form, describe::signature(form), form.doc);
            self.unless_before('(', offer, insertions::form(form))
        }));
        let keys = KEYS.iter().filter(|_| own.expected.is_empty());
        offers.extend(keys.map(|key| Offer::new(key, Kind::Word, "key", "")));
        offers
    }

    /// Whether `component` may give what is expected of `own`, which can be one of `forms`.
    fn fits(&self, component: &Component, own: &Typed<'a>, forms: &[&Form]) -> bool {
        let name = own.components.first_value(&component.body).word();
        let takes = |kind: Type| match kind {
            Type::Word(_, words) => words.contains(&name),
            Type::List(inner) => forms_of(&[*inner]).iter().any(|it| it.name == name),
            _ => false,
        };
        self.path.len() > 1
            && (own.expected.is_empty()
                || forms.iter().any(|it| it.name == name)
                || own.expected.iter().copied().any(takes)
                || name.is_empty() && forms.is_empty())
    }
}

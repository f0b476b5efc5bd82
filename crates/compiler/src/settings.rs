//! Variables with `persist: true`: their keys in storage, and the table that firmware gets.

use std::collections::HashMap;

use crc::{CRC_32_ISO_HDLC, Crc};
use dotpanel_frame::Font;
use dotpanel_widgets::action::Action;
use dotpanel_widgets::engine::Needs;
use dotpanel_widgets::setting::{Codec, Initial, MAX_TEXT, Word};
use dotpanel_widgets::state::{Slot, TextVar};
use dotpanel_widgets::template::Sink;
use proc_macro2::TokenStream;
use quote::quote;

use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::syntax::{Fields, Node, Quoted};
use crate::variables::Form;
use crate::{Kind, Problem, Span, Value, Variable};

/// The fields that every kind of variable has for being saved.
pub(crate) const FIELDS: &[&str] = &["persist", "renamed_from"];

/// The panel's saved variables.
#[derive(Default)]
pub(crate) struct Settings {
    /// The code of each `Setting`.
    table: Vec<TokenStream>,
    /// The slot and the default words of each.
    defaults: Vec<(Slot, Vec<i32>)>,
    keys: Keys,
    longest_record: usize,
    /// The word in which `FactoryReset` counts, once anything is saved.
    resets: Option<Slot>,
}

/// The keys that are taken, each with its name and place.
#[derive(Default)]
struct Keys(HashMap<u32, (String, Span)>);

impl Keys {
    /// The key for `name`. If it is taken, that is reported.
    fn claim(&mut self, compiler: &mut Compiler<'_>, name: &str, span: Span) -> u32 {
        // The store has a use of its own for the top bit.
        let key = Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(name.as_bytes()) & u32::MAX >> 1;
        if let Some((other, first)) = self.0.insert(key, (name.to_owned(), span)) {
            let problem = match other == name {
                true => Problem::new(
                    format!("two things would be loaded from what was saved as `{name}`"),
                    "use a name once, and never give an old name to something else",
                ),
                false => Problem::new(
                    format!(
                        "`{name}` and `{other}` would be saved under the same key, {key:#010x}"
                    ),
                    "rename the one that no shipped product has saved yet",
                ),
            };
            compiler.error(span, problem).relate(first, "the other");
        }
        key
    }
}

impl Settings {
    /// The impl that the store needs, if anything is saved.
    pub fn to_rust(&self) -> TokenStream {
        let Some(resets) = self.resets else { return TokenStream::new() };
        let (table, count, record) = (&self.table, self.table.len(), self.longest_record);
        let words: usize = self.defaults.iter().map(|(_, words)| words.len()).sum();
        let resets = Built::from(resets).code;
        quote! {
            impl ::dotpanel::Persistent for Panel {
                type Words = [i32; #words];
                type Flags = [u8; #count];
                type Serials = [u32; #count];
                type Buffer = [u8; #record + ::dotpanel::__private::RECORD_MARGIN];
                const SETTINGS: &'static [rt::setting::Setting<'static>] = &[#(#table),*];
                const RESETS: rt::state::Slot = #resets;
            }
        }
    }
}

impl<'a> Compiler<'a> {
    /// Has `variable` saved if its `fields` say so.
    pub fn persist(&mut self, variable: &Variable, fields: &Fields<'_>) {
        let errors = self.diagnostics.len();
        if fields.optional(self, "persist", Compiler::boolean) != Some(true) {
            let renames = ["renamed_from", "renamed_options"].map(|name| fields.get(name));
            for node in renames.iter().flatten().take(usize::from(errors == self.diagnostics.len()))
            {
                let cause =
                    format!("`{}` is not saved, so its old names mean nothing", variable.name);
                self.warn(node.span, Problem::new(cause, "add `persist: true`, or remove this"));
            }
            return;
        }
        // Saving it for the firmware is a use.
        self.lints.used_variables.insert(variable.id.into());
        let mut keys = std::mem::take(&mut self.settings.keys);
        let key = keys.claim(self, &variable.name, variable.span);
        let former = fields.optional(self, "renamed_from", |compiler, node| {
            compiler.each(node, |compiler, old| {
                let name = compiler.name(old)?;
                Some(Built::from(keys.claim(compiler, &name, old.span)))
            })
        });
        self.settings.keys = keys;
        let Some(codec) = self.codec(variable, fields) else { return };
        let words = self.default_words(variable);
        self.settings.longest_record = self.settings.longest_record.max(codec.value.longest());
        let setting = build!(setting::Setting {
            id: variable.id,
            key: key,
            former_keys: Built::slice(self.arena, former.unwrap_or_default()),
            initial: self.initial(variable.slot, &words),
            codec: codec,
        });
        self.settings.resets.get_or_insert_with(|| self.memory.take(1));
        self.settings.table.push(setting.code);
        self.settings.defaults.push((variable.slot, words));
    }

    fn codec(&mut self, variable: &Variable, fields: &Fields<'_>) -> Option<Built<&'a dyn Codec>> {
        let arena = self.arena;
        let codec: Built<&dyn Codec> = match &variable.kind {
            Kind::List { .. } => {
                let cause = "a `List` cannot be saved: its rows belong to the firmware";
                return self.fail(fields.span("persist"), cause, "remove `persist`");
            }
            Kind::Text { max } if *max > MAX_TEXT => {
                let cause = format!("a text that is saved holds at most {MAX_TEXT} characters");
                return self.fail(fields.span("max"), cause, "lower `max`, or remove `persist`");
            }
            Kind::Text { max } => build!(in arena, setting::Text { max: *max }),
            Kind::Choice(options) => self.choice_codec(variable, options, fields),
            Kind::Number(number) => {
                build!(in arena, setting::Number { min: number.min, max: number.max, decimals: number.decimals })
            }
            Kind::Bool => build!(in arena, setting::Boolean {}),
            Kind::Composite(composite) => {
                let tag = match composite.form {
                    Form::Time => Word::TIME,
                    Form::Date => Word::DATE,
                    Form::Ip => Word::IP,
                    Form::Pin(_) => Word::PIN,
                };
                build!(in arena, setting::Word { tag: tag, min: composite.min, max: composite.max })
            }
        };
        Some(match fields.get("absent") {
            Some(_) => build!(in arena, setting::Optional { present: codec }),
            None => codec,
        })
    }

    fn choice_codec(
        &mut self,
        variable: &Variable,
        options: &[String],
        fields: &Fields<'_>,
    ) -> Built<&'a dyn Codec> {
        let mut keys = Keys::default();
        let nodes = fields.get("options").and_then(|node| self.list(node)).unwrap_or_default();
        // The options of a `Language` are not written there.
        let spans = nodes.iter().map(|node| node.span).chain(std::iter::repeat(variable.span));
        let current: Vec<_> = (options.iter().zip(spans))
            .map(|(option, span)| Built::from(keys.claim(self, option, span)))
            .collect();
        let renames =
            fields.get("renamed_options").map(|node| self.map(node, "option", Compiler::name));
        let mut former = Vec::new();
        for (old, old_node, new) in renames.unwrap_or_default() {
            let key = keys.claim(self, &old, old_node.span);
            let index =
                self.text(new).and_then(|new| self.check(new.span, variable.kind.parse(&new.text)));
            if let Some(Value::Word(index)) = index {
                former.push(Built { value: (key, index), code: quote!((#key, #index)) });
            }
        }
        build!(in self.arena, setting::Choice {
            keys: Built::slice(self.arena, current),
            former_keys: Built::slice(self.arena, former),
        })
    }

    fn default_words(&mut self, variable: &Variable) -> Vec<i32> {
        match (&variable.default, variable.text()) {
            (Value::Text(text), Some(TextVar { max, .. })) => {
                // The text goes after the word that notes changes.
                let mut state = vec![0; 1 + usize::from(TextVar::words(max))];
                let mut writer =
                    TextVar { slot: Slot::FIRST_FREE, max }.writer(&mut state, &Font::EMPTY);
                let text = Quoted::implied(text, variable.span);
                self.cells(&text, &text.text).into_iter().for_each(|cell| writer.put(cell));
                drop(writer);
                state.split_off(1)
            }
            (Value::Word(word), _) => vec![*word],
            _ => Vec::new(),
        }
    }

    fn initial(&self, slot: Slot, words: &[i32]) -> Built<Initial<'a>> {
        let words = Built::slice(self.arena, words.iter().copied().map(Built::from));
        build!(setting::Initial { slot: slot, words: words })
    }
}

/// Reads the action `FactoryReset`.
pub(crate) fn factory_reset<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    _: Origin,
) -> Option<Built<&'a dyn Action>> {
    let [] = compiler.arguments(node, "`FactoryReset`")?;
    if compiler.settings.resets.is_none() && !compiler.has_errors() {
        let cure = "give the variables that it should reset `persist: true`";
        return compiler.fail(node.span, "the panel saves nothing to reset", cure);
    }
    compiler.stage.messages += 1;
    compiler.needs.add(Needs::RESETS);
    let defaults = compiler.settings.defaults.iter();
    let settings = defaults.map(|(slot, words)| compiler.initial(*slot, words));
    Some(build!(in compiler.arena, setting::FactoryReset {
        settings: Built::slice(compiler.arena, settings),
        count: compiler.settings.resets?,
    }))
}

//! The `Vars` struct, with a getter and a setter for each variable.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{ident, method_names, type_name};
use super::{named_enum, quoted, variant_name};
use crate::built::Built;
use crate::repeat::Array;
use crate::{Form, Kind, Panel, Variable};

impl Panel<'_> {
    pub(super) fn variables_api(&self) -> TokenStream {
        let words = self.state.len();
        let own = self.variables.iter().map(|variable| methods(variable, &Access::own(variable)));
        let shared = self.arrays.iter().filter_map(|array| {
            Some(methods(array.members.first()?, &Access::by_number(array, words)))
        });
        let methods = own.chain(shared);
        let enums = self.variables.iter().filter_map(|variable| match &variable.kind {
            Kind::Choice(options) if !variable.is_language => {
                let doc = format!("The options of {}.", quoted(&variable.name));
                Some(named_enum(&type_name(variable), &doc, "option", options.iter()))
            }
            _ => None,
        });
        quote! {
            /// The panel's variables. Getters give committed values, never an open editor's draft.
            pub struct Vars([i32; #words]);

            impl Vars {
                #(#methods)*
            }

            #(#enums)*
        }
    }
}

/// How a variable's methods are named, and how they find it.
struct Access {
    names: Vec<Ident>,
    /// What their docs call it.
    name: String,
    slot: TokenStream,
    /// The parameter that picks one of an array, with its comma.
    number: TokenStream,
    argument: TokenStream,
}

impl Access {
    fn own(variable: &Variable) -> Access {
        Access {
            names: method_names(variable).iter().map(|name| ident(name)).collect(),
            name: quoted(&variable.name),
            slot: Built::from(variable.slot).code,
            number: quote!(),
            argument: quote!(),
        }
    }

    /// Any other number leads past the last of the state's `words`, where nothing is kept.
    fn by_number(array: &Array, words: usize) -> Access {
        let names = array.members.iter().map(|member| quoted(&member.name));
        let numbers = array.first..=u16::MAX;
        let arms = numbers.zip(&array.members).map(|(number, member)| {
            let word = member.slot.0;
            quote!(#number => #word,)
        });
        let beyond = words as u16;
        Access {
            name: format!(
                "the one of {} that has this `number`",
                names.collect::<Vec<_>>().join(", ")
            ),
            slot: quote!(rt::state::Slot(match number { #(#arms)* _ => #beyond })),
            number: quote!(, number: u16),
            argument: quote!(number),
            ..Access::own(&array.whole)
        }
    }
}

fn methods(variable: &Variable, access: &Access) -> TokenStream {
    let Access { names, name, slot, number, .. } = access;
    let scalar = |about: String,
                  kind: TokenStream,
                  from_word: TokenStream,
                  to_word: TokenStream| {
        let (get, set) = (&names[0], &names[1]);
        let (kind, from_word, to_word) = match variable.kind.is_optional() {
            true => (
                quote!(::core::option::Option<#kind>),
                quote!(if word == rt::state::ABSENT { ::core::option::Option::None } else { ::core::option::Option::Some(#from_word) }),
                quote!(match value {
                    // No value is taken for the absent one.
                    ::core::option::Option::Some(value) => ::core::cmp::max(#to_word, rt::state::ABSENT + 1),
                    ::core::option::Option::None => rt::state::ABSENT,
                }),
            ),
            false => (kind, from_word, to_word),
        };
        let (get_doc, set_doc) =
            (format!("The value of {name}{about}."), format!("Sets {name}{about}."));
        quote! {
            #[doc = #get_doc]
            pub fn #get(&self #number) -> #kind {
                let word = rt::state::State::word(&self.0[..], #slot);
                #from_word
            }

            #[doc = #set_doc]
            pub fn #set(&mut self #number, value: #kind) {
                rt::state::State::assign(&mut self.0[..], #slot, #to_word);
            }
        }
    };
    match &variable.kind {
        Kind::Number(number) => {
            let unit = if variable.unit.text.is_empty() {
                String::new()
            } else {
                format!(" {}", quoted(&variable.unit.text))
            };
            let (about, decimals) =
                (format!(", which editors keep within {}{unit}", number.range()), number.decimals);
            match decimals {
                0 => scalar(about, quote!(i32), quote!(word), quote!(value)),
                _ => scalar(
                    about,
                    quote!(::dotpanel::Fixed<#decimals>),
                    quote!(::dotpanel::Fixed::from_word(word)),
                    quote!(value.word()),
                ),
            }
        }
        Kind::Composite(composite) => {
            let about = format!(", which editors keep within {}", composite.range());
            match composite.form {
                Form::Time => scalar(
                    about,
                    quote!(::dotpanel::Time),
                    quote!(::dotpanel::Time::from_word(word)),
                    quote!(value.word()),
                ),
                Form::Date => scalar(
                    about,
                    quote!(::dotpanel::Date),
                    quote!(::dotpanel::Date::from_word(word)),
                    quote!(value.word()),
                ),
                Form::Ip => scalar(
                    String::new(),
                    quote!(::core::net::Ipv4Addr),
                    quote!(::core::net::Ipv4Addr::from_bits(word as u32)),
                    quote!(value.to_bits() as i32),
                ),
                Form::Pin(_) => {
                    scalar(about, quote!(u32), quote!(word as u32), quote!(value as i32))
                }
            }
        }
        Kind::Bool => {
            scalar(String::new(), quote!(bool), quote!(word != 0), quote!(i32::from(value)))
        }
        Kind::Choice(options) => {
            let (kind, first) = (ident(&type_name(variable)), ident(&variant_name(&options[0])));
            let from_word =
                quote!(#kind::all().get(word as usize).copied().unwrap_or(#kind::#first));
            scalar(String::new(), quote!(#kind), from_word, quote!(value as i32))
        }
        Kind::Text { max } => {
            text(access, quote!(rt::state::TextVar { slot: #slot, max: #max }), *max)
        }
        Kind::List { .. } => list(access, quote!(rt::state::ListVar(#slot))),
    }
}

fn text(access: &Access, var: TokenStream, max: u16) -> TokenStream {
    let Access { names, name, number, argument, .. } = access;
    let (get, set, write, append) = (&names[0], &names[1], &names[2], &names[3]);
    let append_doc = format!("Adds `text` to {name}, which keeps its last {max} characters.");
    let get_doc = format!("The text {name}.");
    let set_doc = format!("Sets {name} to the first {max} characters of `text`.");
    let write_doc = format!("Replaces {name} with what is written to the result, as by `uwrite!`.");
    quote! {
        #[doc = #get_doc]
        pub fn #get(&self #number) -> ::dotpanel::TextValue<'_> {
            #var.value(&self.0, &FONT)
        }

        #[doc = #set_doc]
        pub fn #set(&mut self #number, text: &str) {
            self.#write(#argument).push_str(text);
        }

        #[doc = #write_doc]
        pub fn #write(&mut self #number) -> ::dotpanel::TextWriter<'_> {
            #var.writer(&mut self.0, &FONT)
        }

        #[doc = #append_doc]
        pub fn #append(&mut self #number, text: &str) {
            #var.append(&mut self.0, &FONT, text);
        }
    }
}

fn list(access: &Access, var: TokenStream) -> TokenStream {
    let Access { names, name, number, .. } = access;
    let (len, set_len, reload, focus) = (&names[0], &names[1], &names[2], &names[3]);
    let focus_doc =
        format!("Moves the mark to the row `index` of {name}, when a menu next shows the list.");
    let len_doc = format!("The number of rows of {name}.");
    let set_doc = format!(
        "Sets the number of rows of {name}. If it differs, `fill_rows` asks for the visible ones again."
    );
    let reload_doc = format!("Has `fill_rows` ask again for the visible rows of {name}.");
    quote! {
        #[doc = #len_doc]
        pub fn #len(&self #number) -> u16 {
            #var.len(&self.0)
        }

        #[doc = #set_doc]
        pub fn #set_len(&mut self #number, len: u16) {
            #var.set_len(&mut self.0, len);
        }

        #[doc = #reload_doc]
        pub fn #reload(&mut self #number) {
            #var.reload(&mut self.0);
        }

        #[doc = #focus_doc]
        pub fn #focus(&mut self #number, index: u16) {
            #var.focus(&mut self.0, index);
        }
    }
}

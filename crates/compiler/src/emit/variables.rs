//! The `Vars` struct, with a getter and a setter for each variable.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{ident, method_names, type_name};
use super::{named_enum, quoted, variant_name};
use crate::built::Built;
use crate::{Form, Kind, Panel, Variable};

impl Panel<'_> {
    pub(super) fn variables_api(&self) -> TokenStream {
        let words = self.state.len();
        let methods = self.variables.iter().map(methods);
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

fn methods(variable: &Variable) -> TokenStream {
    let names: Vec<Ident> = method_names(variable).iter().map(|name| ident(name)).collect();
    let (name, slot) = (quoted(&variable.name), Built::from(variable.slot).code);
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
            pub fn #get(&self) -> #kind {
                let word = rt::state::State::word(&self.0[..], #slot);
                #from_word
            }

            #[doc = #set_doc]
            pub fn #set(&mut self, value: #kind) {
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
            text(&names, &name, quote!(rt::state::TextVar { slot: #slot, max: #max }), *max)
        }
        Kind::List { .. } => list(&names, &name, quote!(rt::state::ListVar(#slot))),
    }
}

fn text(names: &[Ident], name: &str, var: TokenStream, max: u16) -> TokenStream {
    let (get, set, write, append) = (&names[0], &names[1], &names[2], &names[3]);
    let append_doc = format!("Adds `text` to {name}, which keeps its last {max} characters.");
    let get_doc = format!("The text {name}.");
    let set_doc = format!("Sets {name} to the first {max} characters of `text`.");
    let write_doc = format!("Replaces {name} with what is written to the result, as by `uwrite!`.");
    quote! {
        #[doc = #get_doc]
        pub fn #get(&self) -> ::dotpanel::TextValue<'_> {
            #var.value(&self.0, &FONT)
        }

        #[doc = #set_doc]
        pub fn #set(&mut self, text: &str) {
            self.#write().push_str(text);
        }

        #[doc = #write_doc]
        pub fn #write(&mut self) -> ::dotpanel::TextWriter<'_> {
            #var.writer(&mut self.0, &FONT)
        }

        #[doc = #append_doc]
        pub fn #append(&mut self, text: &str) {
            #var.append(&mut self.0, &FONT, text);
        }
    }
}

fn list(names: &[Ident], name: &str, var: TokenStream) -> TokenStream {
    let (len, set_len, reload) = (&names[0], &names[1], &names[2]);
    let len_doc = format!("The number of rows of {name}.");
    let set_doc = format!(
        "Sets the number of rows of {name}. If it differs, `fill_rows` asks for the visible ones again."
    );
    let reload_doc = format!("Has `fill_rows` ask again for the visible rows of {name}.");
    quote! {
        #[doc = #len_doc]
        pub fn #len(&self) -> u16 {
            #var.len(&self.0)
        }

        #[doc = #set_doc]
        pub fn #set_len(&mut self, len: u16) {
            #var.set_len(&mut self.0, len);
        }

        #[doc = #reload_doc]
        pub fn #reload(&mut self) {
            #var.reload(&mut self.0);
        }
    }
}

//! The Rust module that firmware gets for a panel.
//!
//! Users' text reaches it only as literals and as names that have been made legal. A `match` stands
//! wherever a table would, since an AVR copies tables to its RAM.

mod by_var;
mod events;
mod program;
mod variables;
mod widgets;

use std::path::PathBuf;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) use variables::address_by_number;

use crate::model::Id;
use crate::panel::Panel;
use crate::passes::names::variant_name;

/// A user's `name` as code in a doc comment, where no Markdown or HTML in it has an effect.
fn quoted(name: &str) -> String {
    format!("`{}`", name.replace(|c: char| c == '`' || c.is_control(), "'"))
}

pub(super) fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

/// An enum with a variant for each of some names.
struct Enum<'n> {
    name: Ident,
    names: Vec<&'n str>,
    variants: Vec<Ident>,
}

impl<'n> Enum<'n> {
    fn new(name: &str, names: impl IntoIterator<Item = &'n str>) -> Enum<'n> {
        let names = Vec::from_iter(names);
        Enum {
            name: ident(name),
            variants: names.iter().map(|name| ident(&variant_name(name))).collect(),
            names,
        }
    }

    /// Its declaration. Each variant is a `kind` of thing.
    fn declare(&self, doc: &str, kind: &str) -> TokenStream {
        let (Enum { name, variants, .. }, docs) =
            (self, self.names.iter().map(|name| format!("The {kind} {}.", quoted(name))));
        quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum #name {
                #(#[doc = #docs] #variants,)*
            }

            impl #name {
                /// All of them, in the panel's order.
                pub const fn all() -> &'static [Self] {
                    &[#(Self::#variants),*]
                }
            }
        }
    }

    /// The variant for the `usize` called `index`, or else the one at `usual`.
    fn at_index(&self, usual: usize) -> TokenStream {
        let (Enum { name, variants, .. }, indices) = (self, 0..self.variants.len());
        let usual = &variants[usual];
        quote!(match index { #(#indices => #name::#variants,)* _ => #name::#usual })
    }
}

impl Panel {
    /// The items of the module for this panel. `source` is an expression for its RON text.
    pub fn to_rust(&self, source: &TokenStream) -> TokenStream {
        self.module(source, &self.files)
    }

    /// The same, with these `files` for cargo to watch.
    pub(super) fn module(&self, source: &TokenStream, files: &[(String, PathBuf)]) -> TokenStream {
        let model = &self.model;
        let screens = Enum::new("Screen", model.screen_names());
        let vars = Enum::new("Var", model.declared().map(|variable| variable.name.as_str()));
        let languages = Enum::new("Language", model.language_codes());
        let enums = [
            screens.declare("The panel's screens.", "screen"),
            vars.declare("The panel's variables.", "variable"),
            languages.declare("The panel's languages.", "language"),
        ];
        let (screen, language) = (screens.at_index(model.start.index()), languages.at_index(0));
        let (var_indices, var_variants, Enum { names: codes, variants: language_variants, .. }) =
            (0..vars.variants.len(), &vars.variants, &languages);
        // Including the files is what makes cargo watch them. Firmware never refers to them.
        let files = files.iter().map(|(name, path)| {
            let path = path.to_string_lossy();
            quote!((#name, ::core::include_bytes!(#path)))
        });
        let (variables, widgets, program) =
            (variables::items(self), widgets::items(self), program::items(self));
        let (events, decoding, description) =
            (events::declaration(model), events::decoding(model), program::description(self));
        let (by_var, access) = (by_var::items(self, &vars), by_var::access(self));
        quote! {
            use ::dotpanel::__private::{frame, rt};

            /// The running panel.
            pub type Ui = ::dotpanel::Ui<Panel>;
            /// What the panel itself tells the firmware.
            pub type Notice = ::dotpanel::Notice<Panel>;

            /// The panel, as a type.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum Panel {}

            #variables
            #(#enums)*
            #by_var
            #events
            #widgets
            #program

            impl Language {
                /// Its code, as the panel writes it.
                pub const fn code(self) -> &'static str {
                    match self {
                        #(Self::#language_variants => #codes,)*
                    }
                }
            }

            impl ::dotpanel::Panel for Panel {
                type Vars = Vars;
                type Var = Var;
                type Screen = Screen;
                type Language = Language;
                type Event = Event;
                const SOURCE: &'static str = #source;
                const FILES: &'static [(&'static str, &'static [u8])] = &[#(#files),*];
                #description
                #decoding
                #access

                #[allow(clippy::match_single_binding)]
                fn var(index: usize) -> ::core::option::Option<Var> {
                    match index {
                        #(#var_indices => ::core::option::Option::Some(Var::#var_variants),)*
                        _ => ::core::option::Option::None,
                    }
                }

                fn screen(index: usize) -> Screen {
                    #screen
                }

                fn screen_index(screen: Screen) -> usize {
                    screen as usize
                }

                fn language(index: usize) -> Language {
                    #language
                }

                fn language_index(language: Language) -> usize {
                    language as usize
                }
            }
        }
    }
}

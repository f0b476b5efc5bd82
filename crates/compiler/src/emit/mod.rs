//! The Rust module that firmware gets for a panel.

mod languages;
mod names;
mod variables;
mod widgets;

use dotpanel_frame::{Frame, Size};
use dotpanel_widgets::engine::Needs;
pub(crate) use names::variant_name;
use names::{event_name, ident};
use proc_macro2::TokenStream;
use quote::quote;

use crate::Panel;

/// A user's `name` as code in a doc comment, where no Markdown or HTML in it has an effect.
fn quoted(name: &str) -> String {
    format!("`{}`", name.replace(|c: char| c == '`' || c.is_control(), "'"))
}

/// An enum with a variant for each of `names`, which are `kind`s, and the list `ALL` of them.
fn named_enum<'n>(
    name: &str,
    doc: &str,
    kind: &str,
    names: impl Iterator<Item = &'n String> + Clone,
) -> TokenStream {
    let name = ident(name);
    let variants: Vec<_> = names.clone().map(|name| ident(&variant_name(name))).collect();
    let docs = names.map(|name| format!("The {kind} {}.", quoted(name)));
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

impl Panel<'_> {
    /// The items of the module for this panel. `source` is an expression for its RON text.
    pub fn to_rust(&self, source: &TokenStream) -> TokenStream {
        let variables = self.variables_api();
        let screens = named_enum("Screen", "The panel's screens.", "screen", self.screens.iter());
        let names = named_enum(
            "Var",
            "The panel's variables.",
            "variable",
            self.variables.iter().map(|variable| &variable.name),
        );
        let (events, decode) = self.events_api();
        let widgets = &self.widgets_api;
        let settings = &self.settings_code;
        let description = self.description();
        let (languages, switch) = self.languages_api();
        let overlays = self.overlays();
        let (tree, font) = (&self.tree_code, &self.typography.font.code);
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
            #screens
            #names
            #events
            #widgets
            #languages
            #settings

            static TREE: rt::Tree<'static> = #tree;
            static FONT: frame::Font<'static> = #font;

            impl ::dotpanel::Panel for Panel {
                type Vars = Vars;
                type Var = Var;
                type Screen = Screen;
                type Event = Event;
                const SOURCE: &'static str = #source;
                const VARS: &'static [Var] = Var::all();
                const SCREENS: &'static [Screen] = Screen::all();
                const OVERLAYS: &'static [u16] = &[#(#overlays),*];
                #description
                #switch
                #decode

                fn screen_index(screen: Screen) -> u16 {
                    screen as u16
                }

                fn state(vars: &Vars) -> &[i32] {
                    &vars.0
                }

                fn state_mut(vars: &mut Vars) -> &mut [i32] {
                    &mut vars.0
                }
            }
        }
    }

    /// The constants that size the firmware's memory.
    fn description(&self) -> TokenStream {
        let Size { columns, rows } = self.size;
        let (cells, plain, start) = (self.size.cells(), self.typography.plain, self.tree.start);
        let bytes = if plain { cells } else { Frame::bytes_for(self.size, self.typography.shapes) };
        let marks = cells.div_ceil(8);
        let glyphs = match self.typography.needs_slots {
            true => quote!(frame::SomeGlyphs<#marks>),
            false => quote!(frame::NoGlyphs),
        };
        let needs = self.needs.0;
        // One more place holds the news of an overflow.
        let queue = self.event_queue + 1;
        let details = if self.needs.has(Needs::DETAILS) { queue } else { 0 };
        let attention = usize::from(self.needs.has_attention());
        let defaults = &self.state
            [..self.state.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)];
        let (rom, start_screen) =
            (ident(self.rom.name()), ident(&variant_name(&self.screens[usize::from(start)])));
        quote! {
            type Engine = rt::engine::Engine<'static, #bytes, #queue, #details, #attention>;
            type Codes = [u8; #cells];
            type Glyphs = #glyphs;
            const PLAIN: bool = #plain;
            const SIZE: frame::Size = frame::Size::new(#columns, #rows);
            const ROM: &'static frame::Rom = &frame::rom::#rom;
            const TREE: &'static rt::Tree<'static> = &TREE;
            const FONT: &'static frame::Font<'static> = &FONT;
            const START: Screen = Screen::#start_screen;
            const DEFAULTS: Vars = Vars(rt::state::block(&[#(#defaults),*]));
            const PARTS: rt::engine::Parts<'static> = rt::engine::Parts::new(rt::engine::Needs(#needs), &TREE);
            const ENGINE: Self::Engine = rt::engine::Engine::new(frame::Size::new(#columns, #rows), #start);
        }
    }

    /// The `Event` enum, and the functions that make one.
    fn events_api(&self) -> (TokenStream, TokenStream) {
        let mut variants = TokenStream::new();
        let mut arms = TokenStream::new();
        for (index, event) in (0u16..).zip(&self.events) {
            let (name, doc) =
                (ident(&event_name(&event.name)), format!("The event {}.", quoted(&event.name)));
            let (fields, values) = match (event.with_row, event.without_row) {
                (false, _) => (quote!(), quote!()),
                (true, false) => (
                    quote!({ #[doc = "The selected row of the list, from 0."] index: u16 }),
                    quote!({ index: row? }),
                ),
                (true, true) => (
                    quote!({ #[doc = "The selected row, from 0, if a list raised it."] index: ::core::option::Option<u16> }),
                    quote!({ index: row }),
                ),
            };
            variants.extend(quote!(#[doc = #doc] #name #fields,));
            arms.extend(quote!(#index => ::core::option::Option::Some(Event::#name #values),));
        }
        let events = quote! {
            /// What the firmware hears of: each `Emit` of the panel, and its notices.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum Event {
                #variants
                /// Something that the panel itself reports, such as a committed edit.
                Ui(Notice),
            }
        };
        let decode = quote! {
            #[allow(unused_variables, clippy::match_single_binding)]
            fn emitted(event: u16, row: ::core::option::Option<u16>) -> ::core::option::Option<Event> {
                match event {
                    #arms
                    _ => ::core::option::Option::None,
                }
            }

            fn noticed(notice: Notice) -> Event {
                Event::Ui(notice)
            }
        };
        (events, decode)
    }
}

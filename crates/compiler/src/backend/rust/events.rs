//! The `Event` enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::{ident, quoted};
use crate::model::Model;
use crate::passes::names::event_name;

pub(super) fn declaration(model: &Model) -> TokenStream {
    let variants = model.events.iter().map(|event| {
        let (name, doc) = (ident(&event_name(&event.name)), format!("The event {}.", quoted(&event.name)));
        let fields = match (event.with_row, event.without_row) {
            (false, _) => quote!(),
            (true, false) => quote!({ #[doc = "The selected row of the list, from 0."] index: u16 }),
            (true, true) => quote!({ #[doc = "The selected row, from 0, if a list raised it."] index: ::core::option::Option<u16> }),
        };
        quote!(#[doc = #doc] #name #fields)
    });
    quote! {
        /// What the firmware is told of: each `Emit` of the panel, and its notices.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Event {
            #(#variants,)*
            /// Something that the panel itself reports, such as a committed edit.
            Ui(Notice),
        }
    }
}

/// The functions of `impl Panel` that make an event.
pub(super) fn decoding(model: &Model) -> TokenStream {
    let arms = (0u16..).zip(model.events.iter()).map(|(index, event)| {
        let name = ident(&event_name(&event.name));
        let values = match (event.with_row, event.without_row) {
            (false, _) => quote!(),
            (true, false) => quote!({ index: row? }),
            (true, true) => quote!({ index: row }),
        };
        quote!(#index => ::core::option::Option::Some(Event::#name #values))
    });
    quote! {
        #[allow(unused_variables, clippy::match_single_binding)]
        fn emitted(event: u16, row: ::core::option::Option<u16>) -> ::core::option::Option<Event> {
            match event {
                #(#arms,)*
                _ => ::core::option::Option::None,
            }
        }

        fn noticed(notice: Notice) -> Event {
            Event::Ui(notice)
        }
    }
}

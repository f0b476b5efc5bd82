//! Runtime structs, each with the Rust code that makes the same struct in firmware.

use dotpanel_frame::{Area, Cell, Flash};
use dotpanel_widgets::action::Action;
use dotpanel_widgets::condition::Relation;
use dotpanel_widgets::engine::Key;
use dotpanel_widgets::menu::{Command, Item};
use dotpanel_widgets::state::{ListVar, RowCache, Slot, TextVar};
use dotpanel_widgets::template::{Align, Print, Text};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::Arena;

/// A value and its constant expression. In the code, `rt` is the widgets crate and `frame` the
/// frame crate.
#[derive(Clone)]
pub(crate) struct Built<T> {
    pub value: T,
    pub code: TokenStream,
}

/// Makes a struct of the widgets crate from fields that are [`Built`] or convert to it.
///
/// `build!(widget::Bar { value: slot, min: 0, max: 9 })` gives the struct. With `in arena,` first
/// it gives a reference, which coerces to a trait object wherever the type is known.
macro_rules! build {
    (in $arena:expr, $($struct:tt)+) => {{
        let built = $crate::built::build!($($struct)+);
        let code = built.code;
        $crate::built::Built { value: &*$arena.alloc(built.value), code: quote::quote!(&#code) }
    }};
    ($($path:ident)::+ { $($field:ident : $value:expr),* $(,)? }) => {{
        #[allow(unused_mut)]
        let mut fields = proc_macro2::TokenStream::new();
        let value = dotpanel_widgets::$($path)::+ {
            $($field: $crate::built::Built::from($value).record(quote::quote!($field:), &mut fields),)*
        };
        $crate::built::Built { value, code: quote::quote!(rt::$($path)::+ { #fields }) }
    }};
    ($($path:ident)::+ ($value:expr)) => {{
        let $crate::built::Built { value, code } = $crate::built::Built::from($value);
        $crate::built::Built {
            value: dotpanel_widgets::$($path)::+(value),
            code: quote::quote!(rt::$($path)::+(#code)),
        }
    }};
}
pub(crate) use build;

impl<T> Built<T> {
    /// Appends `label`, the code and a comma to `fields`, and gives the value.
    pub fn record(self, label: TokenStream, fields: &mut TokenStream) -> T {
        let code = self.code;
        fields.extend(quote!(#label #code,));
        self.value
    }

    /// An `Option` of `built`.
    pub fn option(built: Option<Built<T>>) -> Built<Option<T>> {
        match built {
            Some(Built { value, code }) => {
                Built { value: Some(value), code: quote!(::core::option::Option::Some(#code)) }
            }
            None => Built { value: None, code: quote!(::core::option::Option::None) },
        }
    }

    /// A slice of `items`.
    pub fn slice(arena: &Arena, items: impl IntoIterator<Item = Built<T>>) -> Built<&[T]> {
        let mut code = TokenStream::new();
        let values: Vec<T> =
            items.into_iter().map(|item| item.record(quote!(), &mut code)).collect();
        Built { value: arena.alloc_slice_fill_iter(values), code: quote!(&[#code]) }
    }
}

/// An item of a list that stays in an AVR's program memory, where a static needs its type.
pub(crate) trait Listed: Copy {
    fn type_code() -> TokenStream;
}

macro_rules! listed {
    ($($type:ty => $code:ty;)*) => {$(
        impl Listed for $type {
            fn type_code() -> TokenStream {
                quote!($code)
            }
        }
    )*};
}

listed! {
    &dyn Action => &'static dyn rt::action::Action;
    &dyn Item => &'static dyn rt::menu::Item;
    &dyn Print => &'static dyn rt::template::Print;
    Command<'_> => rt::menu::Command<'static>;
    Text<'_> => rt::template::Text<'static>;
}

impl<'a, T: Listed> Built<Flash<'a, T>> {
    /// A list of `items`.
    pub fn list(arena: &'a Arena, items: impl IntoIterator<Item = Built<T>>) -> Self {
        let mut code = TokenStream::new();
        let values = Vec::from_iter(items.into_iter().map(|it| it.record(quote!(), &mut code)));
        let (kind, count) = (T::type_code(), values.len());
        Built {
            value: Flash::new(arena.alloc_slice_copy(&values)),
            code: quote!(frame::flash!([#kind; #count] = [#code])),
        }
    }
}

impl<'a> Built<Flash<'a>> {
    /// Constant bytes. As a byte string, users' text can never become code.
    pub fn flash(arena: &'a Arena, bytes: &[u8]) -> Self {
        let literal = Literal::byte_string(bytes);
        Built {
            value: Flash::new(arena.alloc_slice_copy(bytes)),
            code: quote!(frame::flash!(#literal)),
        }
    }
}

/// Implements the conversion for types whose code follows from their value.
macro_rules! constants {
    ($($type:ty: $value:ident => $code:expr;)*) => {$(
        impl From<$type> for Built<$type> {
            fn from($value: $type) -> Self {
                Built { value: $value, code: $code }
            }
        }
    )*};
}

constants! {
    bool: value => quote!(#value);
    char: value => quote!(#value);
    u8: value => quote!(#value);
    u16: value => quote!(#value);
    u32: value => quote!(#value);
    i32: value => quote!(#value);
    Slot: slot => build!(state::Slot(slot.0)).code;
    ListVar: list => build!(state::ListVar(list.0)).code;
    TextVar: text => build!(state::TextVar { slot: text.slot, max: text.max }).code;
    RowCache: cache => build!(state::RowCache { list: cache.list, id: cache.id, slot: cache.slot, rows: cache.rows, max: cache.max }).code;
    Relation: relation => build!(condition::Relation(relation.0)).code;
    Align: align => variant(quote!(rt::template::Align), align);
    Key: key => variant(quote!(rt::engine::Key), key);
    Cell: cell => {
        let bits = cell.bits();
        quote!(frame::Cell::from_bits(#bits))
    };
    Area: area => {
        let Area { column, row, width, height } = area;
        quote!(frame::Area { column: #column, row: #row, width: #width, height: #height })
    };
}

/// The code for a variant without fields of the enum at `path`.
pub(crate) fn variant(path: TokenStream, value: impl std::fmt::Debug) -> TokenStream {
    let name = format_ident!("{}", format!("{value:?}"));
    quote!(#path::#name)
}

//! From a prototype in C to the same in Rust, so that the header and the library cannot differ.

use proc_macro2::TokenStream;
use quote::quote;

use crate::backend::rust::ident;

/// A prototype such as `bool $next_event($event *event)`, in which `$` stands for the prefix.
pub(super) struct Signature<'p> {
    returns: &'p str,
    /// Without the `$`.
    pub name: &'p str,
    /// Each type and name.
    parameters: Vec<(&'p str, &'p str)>,
}

/// The type and the name of a declaration.
fn split(declaration: &str) -> (&str, &str) {
    let declaration = declaration.trim();
    let (kind, name) = declaration.split_at(declaration.rfind([' ', '*']).map_or(0, |at| at + 1));
    (kind.trim_end(), name)
}

impl<'p> Signature<'p> {
    pub fn parse(prototype: &'p str) -> Signature<'p> {
        let (start, list) = prototype.trim_end_matches(')').split_once('(').unwrap_or_default();
        let (returns, name) = split(start);
        let parameters = list.split(',').filter(|it| *it != "void").map(split).collect();
        Signature { returns, name: name.trim_start_matches('$'), parameters }
    }

    /// The function called `symbol` that C calls. `body` has its parameters by their names.
    pub fn definition(&self, symbol: &str, body: &TokenStream) -> TokenStream {
        let parameters = self.parameters.iter().map(|&(kind, name)| {
            let (name, kind) = (ident(name), from_c(kind, name));
            quote!(#name: #kind)
        });
        let booleans = self.parameters.iter().filter(|it| it.0 == "bool").map(|it| ident(it.1));
        let (returns, body) = match self.returns {
            "void" => (quote!(()), quote!({ #body };)),
            "const char *" => (quote!(*const c_char), body.clone()),
            other => (scalar(other), body.clone()),
        };
        let symbol = ident(symbol);
        quote! {
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn #symbol(#(#parameters),*) -> #returns {
                #(let #booleans = #booleans != 0;)*
                #body
            }
        }
    }

    /// The declaration of the firmware's function `symbol`, under the name without the prefix.
    pub fn import(&self, symbol: &str) -> TokenStream {
        let parameters = self.parameters.iter().map(|&(kind, _)| match kind {
            "const uint8_t *" => quote!(_: *const u8),
            other => {
                let kind = scalar(other);
                quote!(_: #kind)
            }
        });
        let returns = if self.returns == "void" { quote!(()) } else { from_c(self.returns, "") };
        let name = ident(self.name);
        quote! {
            unsafe extern "C" {
                #[link_name = #symbol]
                safe fn #name(#(#parameters),*) -> #returns;
            }
        }
    }
}

fn scalar(kind: &str) -> TokenStream {
    match kind {
        "bool" => quote!(bool),
        "int8_t" => quote!(i8),
        "uint8_t" => quote!(u8),
        "uint16_t" => quote!(u16),
        "int32_t" => quote!(i32),
        "uint32_t" => quote!(u32),
        "size_t" => quote!(usize),
        _ => {
            assert!(kind == "int" || kind.starts_with('$') && !kind.ends_with('*'), "{kind}");
            // The header's enums are `int`, whose size no compiler flag changes.
            quote!(c_int)
        }
    }
}

/// A type of which every value that C can pass is valid. A parameter called `out` is only written.
fn from_c(kind: &str, name: &str) -> TokenStream {
    let pointee = match kind {
        "bool" => return quote!(u8),
        "const char *" => return quote!(c::Text),
        "char *" => return quote!(c::Buffer),
        "const uint8_t *" => return quote!(*const [u8; 8]),
        "const uint16_t *" => return quote!(*const u16),
        "const $appearance *" => return quote!(Option<&c::Appearance>),
        "$button *" if name == "buttons" => return quote!(c::readers::Buttons),
        "$row_hook *" => return quote!(Option<c::RowHook>),
        "$draw_hook *" => return quote!(Option<c::DrawHook>),
        "$i2c_read_hook *" => return quote!(Option<c::bus::I2cReadHook>),
        "$read_hook *" => return quote!(Option<c::settings::ReadHook>),
        "$write_hook *" => return quote!(Option<c::settings::WriteHook>),
        "$erase_hook *" => return quote!(Option<c::settings::EraseHook>),
        "int32_t *" => quote!(i32),
        "$event *" => quote!(c::Event),
        "$appearance *" => quote!(c::Appearance),
        "$surface *" => quote!(dotpanel::Surface<'_>),
        "$button *" => quote!(c::readers::Button),
        "$encoder *" => quote!(c::readers::Encoder),
        "$knob *" => quote!(c::readers::Knob),
        other => return scalar(other),
    };
    match name.ends_with("out") {
        true => quote!(Option<&mut MaybeUninit<#pointee>>),
        false => quote!(Option<&mut #pointee>),
    }
}

//! The module that both macros make, and how diagnostics reach rustc.

use std::path::PathBuf;

use dotpanel_compiler::{Diagnostic, Severity, Size, Source, compile_for};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, LitInt, Token, Visibility};

/// `#[attributes] pub mod name,` and perhaps `size: (20, 4),`
pub struct Header {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    size: Option<Size>,
}

impl Parse for Header {
    fn parse(input: ParseStream<'_>) -> syn::Result<Header> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        if input.parse::<Option<Token![mod]>>()?.is_none() {
            return Err(input.error("start with the name of the module to make: `mod panel,`"));
        }
        let name = input.parse()?;
        input.parse::<Token![,]>()?;
        let mut size = None;
        if input.peek2(Token![:]) && input.fork().parse::<Ident>().is_ok_and(|word| word == "size")
        {
            let pair;
            input.parse::<Ident>()?;
            input.parse::<Token![:]>()?;
            syn::parenthesized!(pair in input);
            let columns = pair.parse::<LitInt>()?.base10_parse()?;
            pair.parse::<Token![,]>()?;
            size = Some(Size { columns, rows: pair.parse::<LitInt>()?.base10_parse()? });
            input.parse::<Token![,]>()?;
        }
        Ok(Header { attributes, visibility, name, size })
    }
}

impl Header {
    /// The module for the panel in `source`, or its errors. `text` is an expression for the RON,
    /// and `explain` gives a diagnostic's place in the Rust file and its message.
    pub fn expand(
        &self,
        source: &Source,
        text: &TokenStream,
        explain: impl Fn(&Diagnostic) -> (Span, String),
    ) -> TokenStream {
        let outcome = compile_for(source, self.size);
        let shown = Diagnostic::abridged(&outcome.diagnostics);
        let reports = shown.iter().map(|diagnostic| {
            let (span, message) = explain(diagnostic);
            match diagnostic.severity {
                Severity::Error => error(span, &message),
                _ => warning(span, &message),
            }
        });
        let Some(panel) = outcome.panel else { return reports.collect() };
        let Header { attributes, visibility, name, .. } = self;
        let items = panel.to_rust(text);
        quote! {
            #(#attributes)*
            /// A front panel: its variables, screens and events.
            // Users' names decide the style of the items, and no firmware uses them all.
            #[allow(dead_code, nonstandard_style, clippy::enum_variant_names)]
            #[allow(clippy::upper_case_acronyms, clippy::wrong_self_convention)]
            #[allow(clippy::should_implement_trait, clippy::len_without_is_empty)]
            #[allow(clippy::new_ret_no_self, clippy::self_named_constructors)]
            #[allow(clippy::pedantic, clippy::nursery, clippy::restriction)]
            #visibility mod #name {
                #(#reports)*
                #items
            }
        }
    }
}

/// The folder of the crate's `Cargo.toml`, from which paths start.
pub fn crate_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// `diagnostic` with its lines, less the "error: " that rustc adds.
pub fn rendered(diagnostic: &Diagnostic, source: &Source) -> String {
    let rendered = diagnostic.render(source, false);
    rendered.split_once(": ").map_or(&*rendered, |(_, rest)| rest).to_owned()
}

pub fn error(span: Span, message: &str) -> TokenStream {
    quote_spanned!(span=> ::core::compile_error!(#message);)
}

/// Stable Rust has no other way for a macro to warn.
fn warning(span: Span, message: &str) -> TokenStream {
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #message)]
            struct PanelWarning;
            let _ = PanelWarning;
        };
    }
}

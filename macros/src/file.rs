//! A panel in a file of its own.

use dotpanel_compiler::Source;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

use crate::module::{Header, crate_folder, error, rendered};

pub struct IncludeUi {
    header: Header,
    path: LitStr,
}

impl Parse for IncludeUi {
    fn parse(input: ParseStream<'_>) -> syn::Result<IncludeUi> {
        let (header, path) = (input.parse()?, input.parse()?);
        input.parse::<Option<Token![,]>>()?;
        Ok(IncludeUi { header, path })
    }
}

impl IncludeUi {
    pub fn expand(&self) -> TokenStream {
        let (path, span) = (crate_folder().join(self.path.value()), self.path.span());
        let source = match Source::read(&path) {
            Ok(source) => source,
            Err(cause) if !path.exists() => {
                let note = "note: the path starts from the folder of `Cargo.toml`";
                return error(span, &format!("{cause}\n{note}"));
            }
            Err(cause) => return error(span, &cause.to_string()),
        };
        // Including the file is what makes cargo watch it. Firmware never refers to the text.
        let path = path.to_string_lossy();
        self.header.expand(&source, &quote!(::core::include_str!(#path)), |diagnostic| {
            (span, rendered(diagnostic, &source))
        })
    }
}

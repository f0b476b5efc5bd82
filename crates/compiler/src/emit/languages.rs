//! The `Language` enum, and the trees of the translations.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::ident;
use super::{named_enum, variant_name};
use crate::Panel;

impl Panel<'_> {
    /// The items for the module, and those for its `impl Panel`.
    pub(super) fn languages_api(&self) -> (TokenStream, TokenStream) {
        let codes = &self.languages;
        let language = named_enum("Language", "The panel's languages.", "language", codes.iter());
        let variants: Vec<_> = codes.iter().map(|code| ident(&variant_name(code))).collect();
        let (own, statics) = (&variants[0], &self.translated.code);
        let items = quote! {
            #language

            impl Language {
                /// Its code, as the panel writes it.
                pub const fn code(self) -> &'static str {
                    match self {
                        #(Self::#variants => #codes,)*
                    }
                }
            }

            #statics
        };
        let switch = match self.switch {
            Some(_) => quote!(Some(&LANGUAGES)),
            None => quote!(None),
        };
        // Including the files is what makes cargo watch them. Firmware never refers to them.
        let files = self.translated.files.iter().map(|(name, path)| {
            let path = path.to_string_lossy();
            quote!((#name, ::core::include_bytes!(#path)))
        });
        let description = quote! {
            type Language = Language;
            const LANGUAGES: &'static [Language] = Language::all();
            const OWN_LANGUAGE: Language = Language::#own;
            const SWITCH: ::core::option::Option<&'static rt::engine::Languages<'static>> =
                ::core::option::Option::#switch;
            const FILES: &'static [(&'static str, &'static [u8])] = &[#(#files),*];

            fn language_index(language: Language) -> i32 {
                language as i32
            }
        };
        (items, description)
    }
}

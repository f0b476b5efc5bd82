//! What the firmware gets for a panel's canvases and custom widgets.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{canvas_method, ident};
use super::{quoted, variant_name};
use crate::built::build;
use crate::compiler::Compiler;

impl Compiler<'_> {
    /// A method of `Vars` for each canvas, and a type for each custom widget.
    pub fn widgets_api(&mut self) -> TokenStream {
        self.check_widget_names();
        let mut api = TokenStream::new();
        for (name, _, bitmap) in &self.declared.canvases {
            let method = ident(&canvas_method(name));
            let doc = format!("The canvas {}, to draw on. It keeps its dots.", quoted(name));
            let bitmap = build!(widget::Bitmap {
                slot: bitmap.slot,
                columns: bitmap.columns,
                rows: bitmap.rows
            })
            .code;
            api.extend(quote! {
                impl Vars {
                    #[doc = #doc]
                    pub fn #method(&mut self) -> ::dotpanel::Canvas<'_> {
                        #bitmap.canvas(&mut self.0)
                    }
                }
            });
        }
        let customs = &self.declared.customs.entries;
        if !customs.is_empty() {
            let types = customs.iter().map(|(name, _)| ident(&variant_name(name)));
            let docs = customs.iter().map(|(name, _)| format!("The widget {}.", quoted(name)));
            api.extend(quote! {
                /// The panel's custom widgets. Implement `dotpanel::Widget` for each.
                pub mod widgets {
                    #(#[doc = #docs] #[derive(Clone, Copy, Debug)] pub enum #types {})*
                }
            });
        }
        api
    }

    fn check_widget_names(&mut self) {
        let customs = self.declared.customs.entries.clone();
        let names = customs.iter().map(|(name, span)| (name.as_str(), *span));
        self.check_rust_names(names, |name| vec![variant_name(name)]);
        let canvases = self.declared.canvases.clone();
        let names = canvases.iter().map(|(name, span, _)| (name.as_str(), *span));
        self.check_rust_names(names, |name| vec![canvas_method(name)]);
    }
}

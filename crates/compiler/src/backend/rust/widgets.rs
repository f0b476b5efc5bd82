//! What the firmware gets for a panel's canvases and custom widgets.

use dotpanel_frame::Size;
use proc_macro2::TokenStream;
use quote::quote;

use super::{ident, quoted};
use crate::model::Model;
use crate::panel::Panel;
use crate::passes::names::{canvas_method, variant_name};

/// A method of `Vars` for each canvas, and a type for each custom widget.
pub(super) fn items(panel: &Panel) -> TokenStream {
    let canvases = panel.model.canvases.iter().zip(panel.program.canvases.iter()).map(|(canvas, symbol)| {
        let (method, doc) = (ident(&canvas_method(&canvas.name.value)), format!("The canvas {}, to draw on. It keeps its dots.", quoted(&canvas.name.value)));
        let (Size { columns, rows }, at, redraw) = (canvas.size, symbol.var.0, symbol.redraw.0);
        quote! {
            impl Vars {
                #[doc = #doc]
                pub fn #method(&mut self) -> ::dotpanel::Canvas<'_> {
                    ::dotpanel::Canvas::new(#at, frame::Size::new(#columns, #rows), &mut self.0, rt::memory::Redraw(#redraw))
                }
            }
        }
    });
    let customs = &panel.model.customs;
    let types = customs.iter().map(|name| ident(&variant_name(&name.value)));
    let docs = customs.iter().map(|name| format!("The widget {}.", quoted(&name.value)));
    let module = quote! {
        /// The panel's custom widgets. Implement `dotpanel::Widget` for each.
        pub mod widgets {
            #(#[doc = #docs] #[derive(Clone, Copy, Debug)] pub enum #types {})*
        }
    };
    canvases.chain((!customs.is_empty()).then_some(module)).collect()
}

/// The function of `impl Program` that draws the custom widgets.
pub(super) fn drawing(model: &Model) -> TokenStream {
    let (indices, types) = (
        0..model.customs.len(),
        model.customs.iter().map(|name| ident(&variant_name(&name.value))),
    );
    quote! {
        #[allow(unused_variables, clippy::match_single_binding, clippy::single_match)]
        #[inline(always)]
        fn draw_custom(&self, index: usize, surface: &mut ::dotpanel::Surface<'_>) {
            match index {
                #(#indices => <widgets::#types as ::dotpanel::Widget>::draw(surface),)*
                _ => {}
            }
        }
    }
}

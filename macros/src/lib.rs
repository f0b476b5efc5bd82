//! The macros of `dotpanel`: a thin door to its compiler. Use them through that crate.

mod file;
mod inline;
mod module;

use proc_macro::TokenStream;

/// Compiles a panel's RON file into a module: `include_ui!(pub mod oven, "ui/oven.ron");`
///
/// The path is relative to the folder of the crate's `Cargo.toml`. Editing the file, or a PO file
/// that it names, rebuilds the
/// crate, and a fault in it is a compile error that shows its line.
///
/// Of a panel that declares several sizes, the first is built, or the one that is named:
/// `include_ui!(mod oven, size: (20, 4), "ui/oven.ron");`
///
/// The module holds `Ui`, the running panel; `Vars`, with a getter and a setter for each variable;
/// the enums `Event`, `Notice`, `Screen`, `Var` and `Language`; and an enum for each `Choice`.
#[proc_macro]
pub fn include_ui(input: TokenStream) -> TokenStream {
    syn::parse_macro_input!(input as file::IncludeUi).expand().into()
}

/// Like [`include_ui!`], with the RON in place: `ui!(mod oven, Ui(size: (16, 2), ..));`
#[proc_macro]
pub fn ui(input: TokenStream) -> TokenStream {
    syn::parse_macro_input!(input as inline::InlineUi).expand().into()
}

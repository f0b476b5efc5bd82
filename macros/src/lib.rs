//! The macros of `dotpanel`: a thin door to its compiler. Use them through that crate.

mod file;
mod inline;
mod module;

use proc_macro::TokenStream;

/// Compiles a panel's RON file into a module.
///
/// ```
/// dotpanel::include_ui!(mod counter, "ui/counter.ron");
///
/// let mut ui = counter::Ui::new();
/// ui.vars_mut().set_count(42);
/// assert_eq!(ui.screen(), counter::Screen::Home);
/// ```
///
/// The path starts from the folder of the crate's `Cargo.toml`. Editing the file, or a PO file that
/// it names, rebuilds the crate, and a fault in it is a compile error that shows its line.
/// Attributes and a visibility may stand before `mod`.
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

/// Like [`include_ui!`], with the RON in place.
///
/// ```
/// dotpanel::ui!(pub mod lamp, Ui(
///     size: (8, 1),
///     vars: { "lit": Bool(default: true) },
///     screens: { "home": Screen(body: Label(text: "Lamp {lit}")) },
/// ));
///
/// assert!(lamp::Ui::new().vars().lit());
/// ```
#[proc_macro]
pub fn ui(input: TokenStream) -> TokenStream {
    syn::parse_macro_input!(input as inline::InlineUi).expand().into()
}

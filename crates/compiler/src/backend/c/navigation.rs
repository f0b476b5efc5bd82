//! Screens and languages.

use proc_macro2::TokenStream;
use quote::quote;

use super::api::{Api, Constant};
use super::comment::quoted;
use super::names::shouted;
use crate::model::Model;

pub(super) fn declare(api: &mut Api, model: &Model) {
    api.section("Screens");
    let count = model.screen_names().count();
    let screen = quote!(c::index_below(screen, #count));
    api.define("$SCREENS", count, "The number of screens and overlays.");
    api.function(
        "$screen $top_screen(void)",
        "The screen on top, beneath any overlays.",
        quote!(PANEL.read(|ui| ui.engine().screen() as c_int).unwrap_or(0)),
    );
    api.function(
        "bool $is_open($screen screen)",
        "Whether `screen` is open. Others may lie over it.",
        quote!(#screen.and_then(|it| PANEL.read(|ui| ui.engine().is_open(it))).unwrap_or(false)),
    );
    api.function(
        "bool $is_editing(void)",
        "Whether the user is in the middle of an edit.",
        quote!(PANEL.read(|ui| ui.is_editing()).unwrap_or(false)),
    );
    api.function(
        "void $open($screen screen)",
        "Opens `screen`, or returns to it if it is open.",
        quote!(#screen.map(|it| PANEL.run(|ui| ui.engine_mut().open(it)))),
    );
    api.function(
        "void $close($screen screen)",
        "Closes an overlay, or a screen and those above it.",
        quote!(#screen.map(|it| PANEL.run(|ui| ui.engine_mut().close(it)))),
    );
    api.function(
        "void $back(void)",
        "Closes the overlay that has the keys, else the editor, else one submenu, else the screen.",
        quote!(PANEL.run(|ui| ui.back())),
    );
    api.function(
        "void $home(void)",
        "Leaves only the start screen, with no submenu open.",
        quote!(PANEL.run(|ui| ui.home())),
    );

    api.section("Languages");
    let count = model.languages.len();
    api.define("$LANGUAGES", count, "The number of languages.");
    api.function(
        "$language $current_language(void)",
        "The language that the user or the firmware chose last.",
        quote!(PANEL.read(|ui| ui.engine().wanted_language() as c_int).unwrap_or(0)),
    );
    api.function(
        "void $use_language($language language)",
        "Shows the panel in `language` from the next tick. The screen, the focus and the values stay.",
        quote!(c::index_below(language, #count).map(|it| PANEL.run(|ui| ui.engine_mut().set_language(it)))),
    );
    api.function(
        "const char *$language_code($language language)",
        "Its code, as the panel writes it. It is empty if there is no such language.",
        text_at(quote!(language), model.language_codes()),
    );
}

/// The type of languages, which a variable may have.
pub(super) fn language_type(api: &mut Api, model: &Model) {
    let languages = (0..).zip(&model.languages).map(|(index, language)| {
        let code = &language.code.value;
        Constant::new(
            format!("$LANGUAGE_{}", shouted(code)),
            index,
            format!("The language {}.", quoted(code)),
        )
        .made_from(code, language.code.span)
    });
    api.enumeration("language", "A language of the panel.", languages);
}

/// An expression for the string of C at `index` of `texts`, or for an empty one.
pub(super) fn text_at<'t>(index: TokenStream, texts: impl Iterator<Item = &'t str>) -> TokenStream {
    let arms = texts.enumerate().map(|(index, text)| {
        let ended = format!("{text}\0");
        quote!(#index => #ended.as_ptr())
    });
    quote!(match #index.cast_unsigned() as usize { #(#arms,)* _ => "\0".as_ptr() }.cast())
}

//! What lets firmware reach any variable by its number, as a protocol needs.

use quote::quote;

use super::api::Api;
use super::navigation::text_at;
use crate::model::Model;

pub(super) fn declare(api: &mut Api, model: &Model) {
    api.section("Any variable, by its number");
    api.define("$VARS", model.declared().count(), "The number of variables and fields.");
    api.function(
        "const char *$var_name($var var)",
        "Its name in the panel, or an empty string. On an AVR, calling this puts all names in RAM.",
        text_at(quote!(var), model.declared().map(|variable| variable.name.as_str())),
    );
    api.function(
        "uint16_t $var_count($var var)",
        "How many values it has: one, or for a field one in each record.",
        quote!(PANEL.var(var).map_or(0, panel::Var::count)),
    );
    api.function(
        "bool $var_range($var var, int32_t *min_out, int32_t *max_out)",
        "Gives the words that $put_word takes for it, and returns false for a text or a list.",
        quote! {
            let Some(range) = PANEL.var(var).and_then(panel::Var::range) else { return false };
            min_out.map(|it| it.write(*range.start()));
            max_out.map(|it| it.write(*range.end()));
            true
        },
    );
    api.function(
        "bool $word($var var, uint16_t index, int32_t *out)",
        "Gives its word, which is what its getter gives. `index` picks the record of a field, and is \
         0 for any other variable. It returns false for a text, a list and an absent value.",
        quote!(PANEL.word(var, index, out)),
    );
    api.function(
        "bool $put_word($var var, uint16_t index, int32_t value)",
        "Sets that. It returns false and changes nothing for a value outside the range, or for a \
         computed variable.",
        quote!(PANEL.put_word(var, index, value)),
    );
    api.function(
        "size_t $text($var var, uint16_t index, char *utf8, size_t size)",
        "The same as the getter of a text. Any other variable gives an empty one.",
        quote!(PANEL.text(var, index, utf8, size)),
    );
    api.function(
        "bool $put_text($var var, uint16_t index, const char *utf8)",
        "The same as the setter of a text. It returns whether the variable is one.",
        quote!(PANEL.put_text(var, index, utf8)),
    );
}

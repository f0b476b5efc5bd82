//! What lets firmware reach any variable by its `Var`, as a protocol needs.

use proc_macro2::TokenStream;
use quote::quote;

use super::Enum;
use crate::model::{CompositeKind, Kind};
use crate::panel::Panel;

/// The methods of `Var`, whose variants are `vars`.
pub(super) fn items(panel: &Panel, vars: &Enum<'_>) -> TokenStream {
    let (model, Enum { names, variants, .. }) = (&panel.model, vars);
    let ranges = model.declared().map(|variable| match variable.kind.bounds() {
        Some((min, max)) => quote!(::core::option::Option::Some(#min..=#max)),
        None => quote!(::core::option::Option::None),
    });
    let counts = model.declared().map(|it| it.records.map_or(1, |id| model.records[id].count));
    quote! {
        #[allow(clippy::match_same_arms)]
        impl Var {
            /// Its name, as the panel writes it.
            pub const fn name(self) -> &'static str {
                match self { #(Self::#variants => #names,)* }
            }

            /// The words that `Ui::set_word` takes for it. A text and a list have none.
            pub const fn range(self) -> ::core::option::Option<::core::ops::RangeInclusive<i32>> {
                match self { #(Self::#variants => #ranges,)* }
            }

            /// How many values it has: one, or for a field one in each record.
            pub const fn count(self) -> u16 {
                match self { #(Self::#variants => #counts,)* }
            }
        }
    }
}

/// The function of `impl Panel` that describes a variable.
pub(super) fn access(panel: &Panel) -> TokenStream {
    let model = &panel.model;
    let arms = model.declared().enumerate().map(|(index, variable)| {
        let address = panel.program.variables[variable.id].var.0;
        let (optional, computed) = (variable.may_lack_value(), !variable.is_stored());
        let holds = match (&variable.kind, variable.kind.bounds()) {
            (_, Some((min, max))) => {
                let is_date = variable.kind.composite() == Some(CompositeKind::Date);
                quote!(Word { min: #min, max: #max, optional: #optional, is_date: #is_date, is_computed: #computed })
            }
            (Kind::Text { max }, _) => quote!(Text { max: #max }),
            _ => quote!(Rows),
        };
        quote!(#index => (#address, rt::engine::Holds::#holds))
    });
    quote! {
        #[allow(clippy::match_single_binding)]
        fn access(var: Var) -> rt::engine::Access {
            let (address, holds) = match var as usize {
                #(#arms,)*
                _ => (0, rt::engine::Holds::Rows),
            };
            rt::engine::Access { var: rt::memory::Var(address), count: var.count(), holds }
        }
    }
}

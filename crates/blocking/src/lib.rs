//! Lets logic that waits for a memory be written once, as async code.
//!
//! Polling that code to its end would also serve blocking firmware, but its state machines take
//! twice the flash, and each keeps a panic. This crate is internal to dotpanel.

use proc_macro::{Group, Ident, TokenStream, TokenTree};

/// Adds a blocking copy of a trait or an `impl`.
///
/// The copy has no `async` and no `.await`. Names lose a final `_async`, and a leading `Async`
/// becomes `Blocking`.
///
/// ```
/// struct Counter(u8);
///
/// #[dotpanel_blocking::and_blocking]
/// impl Counter {
///     async fn one_async(&self) -> u8 {
///         self.0
///     }
///
///     async fn two_async(&self) -> u8 {
///         self.one_async().await + self.one_async().await
///     }
/// }
///
/// assert_eq!(Counter(21).two(), 42);
/// ```
#[proc_macro_attribute]
pub fn and_blocking(_: TokenStream, item: TokenStream) -> TokenStream {
    TokenStream::from_iter([item.clone(), blocking(item)])
}

fn blocking(tokens: TokenStream) -> TokenStream {
    let mut kept = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), blocking(group.stream()));
                copy.set_span(group.span());
                kept.push(copy.into());
            }
            TokenTree::Ident(ident) => match ident.to_string().as_str() {
                "async" => {}
                // The dot before it goes too.
                "await" => drop(kept.pop()),
                name => kept.push(
                    renamed(name)
                        .map_or(ident.clone(), |new| Ident::new(&new, ident.span()))
                        .into(),
                ),
            },
            other => kept.push(other),
        }
    }
    TokenStream::from_iter(kept)
}

fn renamed(name: &str) -> Option<String> {
    let method = name.strip_suffix("_async").map(str::to_owned);
    method.or_else(|| name.strip_prefix("Async").map(|rest| format!("Blocking{rest}")))
}

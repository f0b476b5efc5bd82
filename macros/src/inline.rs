//! A panel written as Rust tokens, which are turned back into RON.

use dotpanel_compiler::{Source, compose, escape_controls_by_line};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};

use crate::module::{Header, crate_folder, rendered};

/// Far past what the compiler accepts, so that it refuses whatever is cut off here to spare the stack.
const MAX_DEPTH: usize = 512;

pub struct InlineUi {
    header: Header,
    tokens: TokenStream,
}

impl Parse for InlineUi {
    fn parse(input: ParseStream<'_>) -> syn::Result<InlineUi> {
        Ok(InlineUi { header: input.parse()?, tokens: input.parse()? })
    }
}

impl InlineUi {
    pub fn expand(&self) -> TokenStream {
        let mut ron = Ron::default();
        ron.write(self.tokens.clone());
        let text = ron.text.trim_end_matches(',');
        let source = Source::new("ui!", text).in_folder(crate_folder());
        self.header.expand(&source, &quote!(#text), |diagnostic| {
            if diagnostic.file.is_some() {
                // Only the PO file has lines to show. The related place is a token.
                let mut alone = diagnostic.clone();
                let related = alone.related.take_if(|_| diagnostic.related_file.is_none());
                let span =
                    related.map_or_else(Span::call_site, |(span, _)| ron.span_at(span.start));
                return (span, rendered(&alone, &source));
            }
            let problem = &diagnostic.problem;
            let note = diagnostic.note.iter().map(|note| format!("\n{note}")).collect::<String>();
            let message = format!("{}{note}\nhelp: {}", problem.message, problem.help);
            (ron.span_at(diagnostic.span.start), escape_controls_by_line(&message))
        })
    }
}

/// RON text, and where each of its tokens came from.
#[derive(Default)]
struct Ron {
    text: String,
    depth: usize,
    starts: Vec<(usize, Span)>,
}

impl Ron {
    fn write(&mut self, tokens: TokenStream) {
        let mut tokens = tokens.into_iter().peekable();
        let mut after_word = false;
        while let Some(token) = tokens.next() {
            let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
            if is_word && after_word {
                self.text.push(' ');
            }
            after_word = is_word;
            match token {
                // To RON a doc comment is a comment, but Rust has made it an attribute.
                TokenTree::Punct(mark) if mark.as_char() == '#' => {
                    let inner = tokens.next_if(|next| next.to_string() == "!");
                    if tokens.next_if(is_doc).is_none() {
                        self.push(if inner.is_some() { "#!" } else { "#" }, mark.span());
                    }
                }
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::None => ("", ""),
                    };
                    self.push(open, group.span_open());
                    self.depth += 1;
                    if self.depth < MAX_DEPTH {
                        self.write(group.stream());
                    }
                    self.depth -= 1;
                    self.push(close, group.span_close());
                }
                token => self.push(&token.to_string(), token.span()),
            }
        }
    }

    fn push(&mut self, token: &str, span: Span) {
        self.starts.push((self.text.len(), span));
        // The compiler would do this too, and so move the offsets.
        self.text.push_str(&compose(token));
    }

    fn span_at(&self, offset: usize) -> Span {
        let after = self.starts.partition_point(|(start, _)| *start <= offset);
        self.starts[..after].last().map_or_else(Span::call_site, |(_, span)| *span)
    }
}

fn is_doc(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.stream().to_string().starts_with("doc"))
}

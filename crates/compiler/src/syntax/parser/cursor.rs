//! The parser's place among the tokens.

use super::Parser;
use super::lexer::{Kind, is_blank};
use super::recovery::State;
use crate::limits::MAX_VALUES;
use crate::report::Span;
use crate::syntax::{Data, Name, Node};

impl<'s> Parser<'s, '_> {
    pub(super) fn advance(&mut self) {
        self.previous = self.token;
        self.token = self.lexer.token();
        while self.at('#') && self.is_comment() {
            self.report(State::Whole, self.first(), "`#` does not start a comment", "write `//`");
            self.lexer.skip_line();
            self.token = self.lexer.token();
        }
        if self.token.kind == Kind::UnclosedComment {
            let help = "close it with `*/`";
            self.report(State::Lost, self.token.span, "this comment never ends", help);
            self.token = self.lexer.token();
        }
    }

    /// Whether the `#` at hand is meant as a comment, and not as a header or as in `#ff0000`.
    fn is_comment(&self) -> bool {
        let rest = self.lexer.rest();
        let next = rest.trim_start_matches(is_blank);
        let is_header = self.values == 0
            && (rest.starts_with('[') || ["!", "//", "/*"].iter().any(|it| next.starts_with(it)));
        let starts_entry = matches!(self.previous.kind, Kind::Sign(',' | '(' | '[' | '{'));
        !is_header && !rest.starts_with('!') && (self.values == 0 || starts_entry || next != rest)
    }

    pub(super) fn at(&self, sign: char) -> bool {
        self.token.kind == Kind::Sign(sign)
    }

    pub(super) fn eat(&mut self, sign: char) -> bool {
        self.at(sign).then(|| self.advance()).is_some()
    }

    pub(super) fn at_value(&self) -> bool {
        use Kind::{Character, Sign, Text, UnclosedText, Word};
        matches!(self.token.kind, Word | Text | UnclosedText | Character | Sign('(' | '[' | '{'))
    }

    pub(super) fn text(&self, span: Span) -> &'s str {
        &self.source[span.start..span.end]
    }

    /// The first character of the token at hand.
    pub(super) fn first(&self) -> Span {
        let Span { start, end } = self.token.span;
        Span::new(start, self.source.ceil_char_boundary(start + 1).min(end))
    }

    pub(super) fn name(&self, span: Span) -> Name {
        let word = self.text(span);
        Name { text: word.strip_prefix("r#").unwrap_or(word).to_owned(), span }
    }

    /// The node from `first` to the last token that was taken.
    pub(super) fn node(&self, first: Span, data: Data) -> Node {
        Node { span: Span::new(first.start, self.previous.span.end.max(first.end)), data }
    }

    pub(super) fn count_value(&mut self) {
        self.values += 1;
        if self.values > MAX_VALUES {
            let help = format!("use at most {MAX_VALUES} values; a `List` takes rows at run time");
            self.give_up("the panel is too large", help);
        }
    }
}

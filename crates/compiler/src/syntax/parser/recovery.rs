//! What the parser says of a fault, and how far it trusts what follows.

use super::Parser;
use super::lexer::Kind;
use super::literal::Fault;
use crate::limits::MOST_KEPT;
use crate::report::{Diagnostic, Problem, Span};
use crate::syntax::Data;

/// How far the faults so far have spoilt the reading.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum State {
    /// All were mended.
    Whole,
    /// A value is unknown, but the structure is sure.
    Damaged,
    /// The structure is a guess, so nothing more is reported. An unclosed bracket would explain
    /// the last fault.
    Unbalanced,
    /// The same, with no more to say of that fault.
    Lost,
    /// A limit has ended the file.
    Refused,
}

impl Parser<'_, '_> {
    /// Reports `fault`, after which the reading is no better than `state`.
    pub(super) fn push(&mut self, state: State, fault: Diagnostic) {
        if self.state >= State::Unbalanced {
            return;
        }
        self.diagnostics.push(fault);
        if self.diagnostics.len() >= MOST_KEPT {
            self.state = State::Lost;
        } else if state > self.state {
            self.state = state;
        }
    }

    pub(super) fn report(
        &mut self,
        state: State,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if self.state < State::Unbalanced {
            self.push(state, Diagnostic::error(span, Problem::new(message, help)));
        }
    }

    /// Reports a limit at the token at hand, and ends the file there.
    pub(super) fn give_up(&mut self, message: &str, help: String) {
        self.report(State::Lost, self.first(), message, help);
        self.state = State::Refused;
        self.lexer.skip_all();
        self.token.kind = Kind::End;
    }

    pub(super) fn checked(&mut self, literal: Result<Data, Fault<'_>>) -> Data {
        literal.unwrap_or_else(|(part, problem)| {
            self.push(State::Damaged, Diagnostic::error(Span::of(part, self.source), problem));
            Data::Other
        })
    }

    /// The `separator` is missing before the value at hand.
    pub(super) fn report_missing(&mut self, separator: &str, help: &str) {
        let (first, end) = (self.first(), self.previous.span.end);
        let next = if self.token.kind == Kind::Word { self.token.span } else { first };
        let message = format!("expected a {separator} before `{}`", self.text(next));
        let mut fault = Diagnostic::error(first, Problem::new(message, help));
        if self.source[end..first.start].contains('\n') {
            let last = Span::new(self.source.floor_char_boundary(end - 1), end);
            fault.relate(last, "it belongs after this");
        }
        // Values that touch are more likely the pieces of a text with a quote in it.
        self.push(if end == first.start { State::Lost } else { State::Whole }, fault);
    }

    /// What stands at `span` is not the `name:` that must be there.
    pub(super) fn report_missing_name(&mut self, span: Span) {
        let found = self.text(span);
        let (message, help) = if found.starts_with(char::is_numeric) {
            let help = "write decimals with a point, as in `30.5`, and fields as `name: value`";
            (format!("expected a field's name, not `{found}`"), help)
        } else {
            let help = "write it like `name: value`, or close the bracket before it";
            ("expected a name and a colon here".to_owned(), help)
        };
        self.report(State::Unbalanced, span, message, help);
    }

    /// The sign at hand stands where `expected` should.
    pub(super) fn report_unexpected(&mut self, state: State, expected: &str, help: &str) {
        if self.state < State::Unbalanced && !self.report_odd_sign() {
            let message = format!("expected {expected} before `{}`", self.text(self.first()));
            self.report(state, self.first(), message, help);
        }
    }

    /// Reports the token at hand if it is a sign that is wrong anywhere, and tells whether it is.
    pub(super) fn report_odd_sign(&mut self) -> bool {
        let (message, help) = match self.token.kind {
            Kind::Sign(quote @ ('“' | '”' | '„' | '‘' | '’')) => {
                (format!("`{quote}` is a curly quote"), "use a straight one, `\"` or `'`")
            }
            Kind::Sign(control) if control.is_control() => (
                format!("the file holds the control character `{}`", control.escape_default()),
                "remove it, and save the file as plain text",
            ),
            Kind::Sign('#') if self.lexer.rest().starts_with('!') => (
                "a header belongs at the top of the file".to_owned(),
                "move it there, or remove it",
            ),
            _ => return false,
        };
        self.report(State::Lost, self.first(), message, help);
        true
    }

    /// The file ends, or another bracket closes, before the innermost one has.
    pub(super) fn report_unclosed(&mut self) {
        if self.state >= State::Lost {
            return;
        }
        if let Kind::Sign(bracket) = self.token.kind {
            let message = format!("this `{bracket}` closes the wrong bracket");
            let help = "close the innermost open bracket first";
            self.report(State::Unbalanced, self.first(), message, help);
        } else {
            let end = Span::new(self.previous.span.end, self.previous.span.end);
            let help = "close every `(`, `[` and `{`";
            self.report(State::Unbalanced, end, "the file ends too early", help);
        }
        if let (Some(fault), Some(&(_, bracket))) = (self.diagnostics.last_mut(), self.open.last())
        {
            fault.relate(bracket, "this bracket is not closed");
        }
        self.state = State::Lost;
    }
}

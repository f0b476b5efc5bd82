//! From tokens to nodes, by recursive descent. A fault never stops it: the usual slips are
//! mended so that later faults show too, and after any other it reads on in silence.

mod cursor;
mod lexer;
mod literal;
mod recovery;
#[cfg(test)]
mod tests;

use lexer::{Kind, Lexer, Token};
use recovery::State;
use ron::extensions::Extensions;

use super::{Call, Data, Node, Quoted};
use crate::limits::MAX_DEPTH;
use crate::report::{Diagnostic, Span, unknown_name};

const LIKE_A_FIELD: &str = "write it like `name: value`";

/// The best tree that a file gives.
pub struct Partial {
    /// A value that is missing or cannot be read is a [`Data::Other`] in it.
    pub root: Node,
    /// Whether every fault was mended, so that the tree is what its author meant.
    pub is_whole: bool,
    /// Whether the file is beyond a limit, so that reading on would only cost time and memory.
    pub is_refused: bool,
}

/// The tree of `source`, whatever its faults.
pub fn parse_partial(source: &str, diagnostics: &mut Vec<Diagnostic>) -> Partial {
    let start = Token { kind: Kind::End, span: Span::default() };
    let mut parser = Parser {
        source,
        lexer: Lexer::new(source),
        token: start,
        previous: start,
        open: Vec::new(),
        values: 0,
        diagnostics,
        state: State::Whole,
    };
    let root = parser.file();
    Partial {
        root,
        is_whole: parser.state == State::Whole,
        is_refused: parser.state == State::Refused,
    }
}

struct Parser<'s, 'd> {
    source: &'s str,
    lexer: Lexer<'s>,
    /// The next token, and the one before it.
    token: Token,
    previous: Token,
    /// The open brackets: the sign that closes each, and its place.
    open: Vec<(char, Span)>,
    values: usize,
    diagnostics: &'d mut Vec<Diagnostic>,
    state: State,
}

impl Parser<'_, '_> {
    fn file(&mut self) -> Node {
        self.advance();
        while self.eat('#') {
            if self.attribute().is_none() {
                let help =
                    "write it like `#![enable(implicit_some)]`, or remove it: none is needed";
                self.report(State::Lost, self.token.span, "this header is malformed", help);
            }
        }
        if self.token.kind == Kind::End {
            let help = "start with `Ui(size: (16, 2), screens: {..})`, or with `Part(..)` if it is included";
            self.report(State::Lost, Span::default(), "the file is empty", help);
        }
        let root = self.value();
        if self.token.kind != Kind::End && !self.report_odd_sign() {
            let help = "remove it, or a `)` that came too early";
            self.report(State::Lost, self.first(), "there is more after the panel's end", help);
        }
        root
    }

    /// What follows the `#` of a header. No extension changes how a panel is read.
    fn attribute(&mut self) -> Option<()> {
        (self.eat('!') && self.eat('[')).then_some(())?;
        match self.text(self.token.span) {
            "enable" => {
                self.advance();
                self.eat('(').then_some(())?;
                while self.token.kind == Kind::Word {
                    self.extension();
                    if !self.eat(',') {
                        break;
                    }
                }
                self.eat(')').then_some(())?;
            }
            "type" | "schema" => {
                self.advance();
                (self.eat('=') && self.token.kind == Kind::Text).then_some(())?;
                self.string();
            }
            _ => return None,
        }
        self.eat(']').then_some(())
    }

    fn extension(&mut self) {
        let name = self.name(self.token.span);
        if Extensions::from_ident(&name.text).is_none() {
            let known = Extensions::all().iter_names().map(|(name, _)| name.to_lowercase());
            let known = Vec::from_iter(known);
            let problem = unknown_name("extension", &name.text, known.iter().map(String::as_str));
            self.push(State::Whole, Diagnostic::error(name.span, problem));
        }
        self.advance();
    }

    fn value(&mut self) -> Node {
        while !self.at_value() {
            let is_last = matches!(self.token.kind, Kind::Sign(',' | ')' | ']' | '}') | Kind::End);
            if self.token.kind != Kind::End {
                self.report_unexpected(
                    State::Lost,
                    "a value",
                    "put a value here, such as `5` or `\"text\"`",
                );
            }
            if is_last {
                let end = self.previous.span.end;
                return Node { span: Span::new(end, end), data: Data::Other };
            }
            self.advance();
        }
        self.count_value();
        let Token { kind, span } = self.token;
        let data = match kind {
            Kind::Word => {
                self.advance();
                return self.word(span);
            }
            Kind::Sign('(') => Data::Call(self.arguments()),
            Kind::Sign('[') => self.list(),
            Kind::Sign('{') => self.map(),
            Kind::Text => self.string(),
            Kind::UnclosedText => self.unclosed_string(),
            Kind::Character => {
                let character = literal::character(self.text(span)).map(Data::Character);
                let data = self.checked(character);
                self.advance();
                data
            }
            _ => Data::Other,
        };
        self.node(span, data)
    }

    /// The value that starts with the word at `span`, which has been taken.
    fn word(&mut self, span: Span) -> Node {
        let word = self.text(span);
        if let Some(number) = literal::number(word) {
            return Node { span, data: self.checked(number) };
        }
        let has_values = self.at('(') && !matches!(word, "true" | "false" | "None");
        if word == "Some" && !has_values && self.at_value() {
            let help = "write `Some(..)`, or leave `Some` out";
            self.report(State::Lost, span, "this `Some` has no brackets", help);
        }
        let mut call = if has_values { self.arguments() } else { Call::default() };
        if word != "Some" || !has_values {
            call.name = Some(self.name(span));
        } else if call.fields.is_empty() && call.items.len() == 1 {
            return call.items.remove(0);
        }
        // What is left of a `Some` is a struct or a tuple, as `unwrap_variant_newtypes` writes it.
        self.node(span, Data::Call(call))
    }

    fn string(&mut self) -> Data {
        let mut span = self.token.span;
        if self.text(span).starts_with('b') {
            let message = "a panel takes text, not a string of bytes";
            self.report(State::Damaged, self.first(), message, "remove the `b`");
            span.start += 1;
        }
        let data = self.checked(literal::string(self.text(span), span).map(Data::Text));
        self.advance();
        data
    }

    fn unclosed_string(&mut self) -> Data {
        let span = self.token.span;
        let (prefix, text) = self.text(span).split_once('"').unwrap_or_default();
        let start = span.start + prefix.len() + 1;
        let help = format!("close it with `\"{}`", prefix.trim_start_matches(['b', 'r']));
        self.report(State::Lost, Span::new(span.start, start), "this text never ends", help);
        self.advance();
        Data::Text(Quoted { start: Some(start), ..Quoted::implied(text, span) })
    }

    fn list(&mut self) -> Data {
        let mut items = Vec::new();
        self.entries(']', |parser| items.push(parser.value()));
        items.shrink_to_fit();
        Data::List(items)
    }

    fn map(&mut self) -> Data {
        let mut entries = Vec::new();
        self.entries('}', |parser| entries.push((parser.value(), parser.value_after_colon())));
        entries.shrink_to_fit();
        Data::Map(entries)
    }

    fn arguments(&mut self) -> Call {
        let mut call = Call::default();
        self.entries(')', |parser| parser.argument(&mut call));
        call.fields.shrink_to_fit();
        call.items.shrink_to_fit();
        call
    }

    /// Adds a field or an unnamed value to `call`.
    fn argument(&mut self, call: &mut Call) {
        let (Token { kind, span }, among_fields) = (self.token, !call.fields.is_empty());
        if kind == Kind::Word {
            self.count_value();
            self.advance();
            if self.names_field(self.text(span), among_fields) {
                if !call.items.is_empty() {
                    let message = "this field follows values that have no names";
                    let help = "name them too, or close the bracket before this";
                    self.report(State::Unbalanced, span, message, help);
                }
                return call.fields.push((self.name(span), self.value_after_colon()));
            }
        }
        if among_fields {
            self.report_missing_name(span);
        }
        let item = if kind == Kind::Word { self.word(span) } else { self.value() };
        if kind == Kind::Text && self.at(':') {
            self.report(State::Lost, span, "a field's name takes no quotes", LIKE_A_FIELD);
        }
        call.items.push(item);
    }

    /// Whether `word`, which starts an argument and has been taken, is the name of a field.
    fn names_field(&self, word: &str, among_fields: bool) -> bool {
        let lacks_colon = || {
            word.starts_with(|it: char| it.is_ascii_lowercase())
                && !matches!(word, "true" | "false")
                && literal::number(word).is_none()
                && (among_fields || (self.at_value() && !self.at('(')))
        };
        let is_name = word.starts_with(|it| it == '_' || unicode_ident::is_xid_start(it));
        is_name && !word.contains('\'') && (self.at(':') || self.at('=') || lacks_colon())
    }

    fn value_after_colon(&mut self) -> Node {
        if let Kind::Sign(sign @ ('=' | ';')) = self.token.kind {
            let message = format!("expected a colon, found `{sign}`");
            self.report(State::Whole, self.first(), message, LIKE_A_FIELD);
            if self.lexer.rest().starts_with('>') {
                self.advance();
            }
            self.advance();
        } else if self.at_value() {
            self.report_missing("colon", LIKE_A_FIELD);
        } else if !self.eat(':') && self.token.kind != Kind::End {
            let help = "write it like `name: value`, or close the bracket before this name";
            self.report_unexpected(State::Unbalanced, "a colon", help);
        }
        self.value()
    }

    /// Reads from an opening bracket to its `closer`, with a call of `entry` between the commas.
    fn entries(&mut self, closer: char, mut entry: impl FnMut(&mut Self)) {
        if self.open.len() == MAX_DEPTH {
            let help = format!(
                "keep within {MAX_DEPTH} open brackets: move inner parts to screens of their own"
            );
            return self.give_up("the panel is nested too deeply", help);
        }
        self.open.push((closer, self.token.span));
        self.advance();
        let mut separated = true;
        while !self.eat(closer) {
            match self.token.kind {
                _ if self.at_value() => {
                    if !separated {
                        self.report_missing("comma", "put `,` between values, and check the quotes");
                    }
                    entry(self);
                    separated = false;
                    continue;
                }
                Kind::Sign(',') if separated => {
                    let message = "there is no value before this comma";
                    self.report(State::Whole, self.first(), message, "remove it");
                }
                Kind::Sign(',') => separated = true,
                Kind::Sign(';') => {
                    let message = "expected a comma, found `;`";
                    self.report(State::Whole, self.first(), message, "put `,` between values");
                    separated = true;
                }
                Kind::Sign(')' | ']' | '}') | Kind::End => {
                    self.report_unclosed();
                    if self.token.kind == Kind::End || self.open.iter().any(|it| self.at(it.0)) {
                        break;
                    }
                }
                _ if separated => self.report_unexpected(State::Lost,"a value", "remove it, or put it in quotes"),
                _ => self.report_unexpected(State::Lost,
                    "a comma",
                    "put `,` between values and `:` after a field's name, and check the quotes before this",
                ),
            }
            self.advance();
        }
        self.open.pop();
    }
}

//! The tokens of an expression. A name may hold blanks and signs, so the declared ones decide.

use super::Parsed;
use crate::report::Problem;
use crate::syntax::number;

/// What ends a name, unless it can mean nothing else there.
const RESERVED: &str = "()!&|<>='\"";

/// The names that an expression can use.
pub(crate) trait Declared {
    /// The bytes of the longest.
    fn longest(&self) -> usize;

    /// Whether any holds a sign such as `(` or `<`.
    fn has_signs(&self) -> bool;

    fn is_variable(&self, name: &str) -> bool;

    fn is_records(&self, name: &str) -> bool;

    fn is_field(&self, records: &str, name: &str) -> bool;
}

pub(super) struct Lexer<'t, 'n> {
    rest: &'t str,
    declared: &'n dyn Declared,
    /// Whether commas, square brackets and braces mean something here.
    pub is_nested: bool,
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether the first `len` bytes of `text` end between two words.
fn is_boundary(text: &str, len: usize) -> bool {
    !(text[..len].ends_with(is_letter) && text[len..].starts_with(is_letter))
}

fn letters(text: &str) -> usize {
    text.find(|it| !is_letter(it)).unwrap_or(text.len())
}

impl<'t, 'n> Lexer<'t, 'n> {
    pub fn new(text: &'t str, declared: &'n dyn Declared) -> Self {
        Lexer { rest: text, declared, is_nested: false }
    }

    /// The text from the next token on.
    pub fn ahead(&mut self) -> &'t str {
        self.rest = self.rest.trim_start();
        self.rest
    }

    /// What has been read since `start` was ahead.
    pub fn since(&self, start: &'t str) -> &'t str {
        start[..start.len() - self.rest.len()].trim_end()
    }

    fn take(&mut self, len: usize) -> &'t str {
        let token;
        (token, self.rest) = self.rest.split_at(len);
        token
    }

    pub fn eat(&mut self, token: &str) -> Option<&'t str> {
        self.ahead().starts_with(token).then(|| self.take(token.len()))
    }

    pub fn expect(&mut self, token: &str) -> Parsed<'t, &'t str> {
        self.eat(token).ok_or_else(|| self.unexpected(&format!("`{token}`")))
    }

    pub fn keyword(&mut self, word: &str) -> Option<&'t str> {
        let rest = self.ahead();
        (rest.starts_with(word) && is_boundary(rest, word.len())).then(|| self.take(word.len()))
    }

    /// Takes `name` and its `(`, if they are next.
    pub fn function(&mut self, name: &str) -> Option<&'t str> {
        self.ahead().strip_prefix(name)?.trim_start().starts_with('(').then_some(())?;
        let name = self.take(name.len());
        self.eat("(").and(Some(name))
    }

    /// The length of the longest start of what is ahead that is `wanted`.
    fn longest(&mut self, wanted: impl Fn(&str) -> bool) -> Option<usize> {
        let rest = self.ahead();
        let run = &rest[..rest.floor_char_boundary(self.declared.longest())];
        let end = run.find(|it| RESERVED.contains(it)).filter(|&at| !self.continues_name(run, at));
        let run = &run[..end.unwrap_or(run.len())];
        let mut ends = run.char_indices().rev().map(|(at, character)| at + character.len_utf8());
        ends.find(|&len| is_boundary(rest, len) && wanted(&rest[..len]))
    }

    /// Whether the first sign of `text`, which is `at` that place, may be part of a name. After an
    /// operand, an operator stays one.
    fn continues_name(&self, text: &str, at: usize) -> bool {
        let head = text[..at].trim_end();
        let is_operand = || {
            matches!(head, "true" | "false")
                || number::is_number(head)
                || self.declared.is_variable(head)
        };
        self.declared.has_signs()
            && !head.is_empty()
            && (text[at..].starts_with(['(', '\'', '"']) || !is_operand())
    }

    /// Takes the name of an array and its `[`, if they are next. So it does for an unknown name.
    pub fn records(&mut self) -> Option<&'t str> {
        let declared = self.declared;
        let len = self.longest(|it| declared.is_records(it)).unwrap_or(letters(self.rest));
        let is_indexed = len > 0 && self.rest[len..].trim_start().starts_with('[');
        (is_indexed && self.longest(|it| declared.is_variable(it)) <= Some(len)).then_some(())?;
        let name = self.take(len);
        self.eat("[").and(Some(name))
    }

    pub fn field(&mut self, records: &str) -> Parsed<'t, &'t str> {
        let declared = self.declared;
        match self.longest(|it| declared.is_field(records, it)).unwrap_or(letters(self.rest)) {
            0 => Err(self.unexpected("the name of a field")),
            len => Ok(self.take(len)),
        }
    }

    /// Takes a declared name or a number, whichever is longer, and returns whether one is next.
    pub fn name_or_number(&mut self) -> bool {
        let declared = self.declared;
        let name = self.longest(|it| declared.is_variable(it) || declared.is_records(it));
        name.max(self.number()).map(|len| self.take(len)).is_some()
    }

    /// The length of the number that is next, with its sign.
    fn number(&self) -> Option<usize> {
        let rest = self.rest;
        let digits = |from: usize| {
            let len = rest[from..].find(|it| !is_letter(it) && it != '.');
            len.map_or(rest.len(), |len| from + len)
        };
        let end = digits(rest.len() - rest.strip_prefix(['+', '-', '−']).unwrap_or(rest).len());
        let has_exponent = rest[..end].ends_with(['e', 'E']) && rest[end..].starts_with(['+', '-']);
        let ends = has_exponent.then(|| digits(end + 1)).into_iter().chain([end]);
        ends.into_iter().find(|&end| number::is_number(&rest[..end]))
    }

    /// Takes a word that is not declared, so that it can be reported as such.
    pub fn unknown_word(&mut self) -> Parsed<'t, &'t str> {
        match self.word_len() {
            0 => Err(self.unexpected("a variable, a number or an 'option'")),
            len => Ok(self.take(len)),
        }
    }

    /// With its hyphens and points, which a misspelt name may have.
    fn word_len(&mut self) -> usize {
        let (rest, mut len) = (self.ahead(), letters(self.rest));
        while len > 0 && rest[len..].starts_with(['-', '.']) && letters(&rest[len + 1..]) > 0 {
            len += 1 + letters(&rest[len + 1..]);
        }
        len
    }

    /// Takes a text in single quotes, if one is next.
    pub fn quoted(&mut self) -> Parsed<'t, Option<&'t str>> {
        let Some(quote) = self.eat("'") else { return Ok(None) };
        // An apostrophe within the text is followed by more of it.
        let closes = |&at: &usize| {
            let next = self.rest[at + 1..].trim_start().chars().next();
            next.is_none_or(|it| ")&|=!<>".contains(it) || self.is_nested && ",]{}".contains(it))
        };
        let mut quotes = self.rest.match_indices('\'').map(|(at, _)| at);
        let end = quotes.clone().find(closes).or(quotes.next());
        let end =
            end.ok_or((quote, Problem::new("this option never ends", "close it with `'`")))?;
        Ok(Some(&self.take(end + 1)[..end]))
    }

    pub fn unexpected(&mut self, expected: &str) -> (&'t str, Problem) {
        let len = self.word_len().max(self.rest.ceil_char_boundary(1));
        let token = self.take(len);
        let help = match token {
            _ if expected == "`else`" => {
                "give it a value for that case too: `if a { 1 } else { 2 }`"
            }
            _ if expected == "`.`" => "name a field too, like `packs[slot].cells`",
            _ if expected == "`=>`" => "write each arm like `'LiPo' | 'LiIon' => 4.2,`",
            _ if expected == "`[`" => "write it like `mode in ['Bake', 'Grill']`",
            _ if expected == "`,` or `}`" => "put a `,` between the arms",
            "" if expected.starts_with('`') => "add it",
            "." => "give the record's index before a field, like `packs[slot].cells`",
            "," => "write a decimal with a point, like `1.5`",
            "^" => "write a power as a product, like `n * n`",
            "=" => "write `==` to compare",
            "&" | "and" => "write `&&` for and",
            "|" | "or" => "write `||` for or",
            "\"" => "put an option in single quotes, like `mode == 'Bake'`",
            "<" | ">" => "compare two values at a time, like `1 < n && n < 9`",
            "(" => "the functions are `min`, `max`, `abs`, `floor`, `draft` and `editing`",
            "?" => "write a choice like `if metric { 1 } else { 25.4 }`",
            _ => "write it like `running && (temp > 50 || mode == 'Bake')`, or `volts * amps`",
        };
        let found = if token.is_empty() { "the end".to_owned() } else { format!("`{token}`") };
        (
            token,
            Problem::new(format!("expected {expected} in this expression, found {found}"), help),
        )
    }
}

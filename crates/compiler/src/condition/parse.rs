//! The syntax of conditions.

use dotpanel_widgets::condition::Relation;

use crate::Problem;
use crate::compiler::Names;
use crate::limits::MAX_CONDITION_DEPTH;

const RELATIONS: [(&str, u8); 6] = [
    ("==", Relation::EQUAL),
    ("!=", Relation::LESS | Relation::GREATER),
    ("<=", Relation::LESS | Relation::EQUAL),
    (">=", Relation::GREATER | Relation::EQUAL),
    ("<", Relation::LESS),
    (">", Relation::GREATER),
];

/// An expression. Each `&str` is a slice of the condition.
#[derive(Debug)]
pub(super) enum Expression<'t> {
    /// A variable, a number, `true` or `false`.
    Word(&'t str),
    /// Without its quotes.
    Option(&'t str),
    Not(Box<Expression<'t>>),
    Compare {
        left: Box<Expression<'t>>,
        operator: &'t str,
        relation: Relation,
        right: Box<Expression<'t>>,
    },
    Junction {
        any: bool,
        parts: Vec<Expression<'t>>,
    },
}

type Parsed<'t> = Result<Expression<'t>, (&'t str, Problem)>;

/// Parses `text`, in which the `variables` may have blanks in their names. A fault comes with the
/// slice that it is about.
pub(super) fn parse<'t>(text: &'t str, variables: &Names) -> Parsed<'t> {
    let mut parser = Parser { rest: text, depth: 0, variables };
    let expression = parser.junction(true)?;
    if parser.rest.trim().is_empty() {
        Ok(expression)
    } else {
        Err(parser.unexpected("`&&`, `||` or the end"))
    }
}

struct Parser<'t, 'n> {
    variables: &'n Names,
    rest: &'t str,
    depth: usize,
}

impl<'t> Parser<'t, '_> {
    fn take(&mut self, length: usize) -> &'t str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        token
    }

    fn eat(&mut self, token: &str) -> Option<&'t str> {
        self.rest = self.rest.trim_start();
        self.rest.starts_with(token).then(|| self.take(token.len()))
    }

    fn word(&mut self) -> &'t str {
        self.rest = self.rest.trim_start();
        let words = self.rest.split(|c| "()!&|<>='\"".contains(c)).next().unwrap_or("").trim_end();
        let first = words.split(char::is_whitespace).next().unwrap_or("");
        self.take(if self.variables.index(words).is_some() { words } else { first }.len())
    }

    fn unexpected(&mut self, expected: &str) -> (&'t str, Problem) {
        let token = match self.word() {
            "" => self.take(self.rest.ceil_char_boundary(1)),
            word => word,
        };
        let cure = match token {
            "=" => "write `==` to compare",
            "&" | "and" => "write `&&` for and",
            "|" | "or" => "write `||` for or",
            "\"" => "put an option in single quotes, like `mode == 'Bake'`",
            "<" | ">" => "compare two values at a time, like `1 < n && n < 9`",
            _ => "write it like `running && (temp > 50 || mode == 'Bake')`",
        };
        let found = if token.is_empty() { "the end".to_owned() } else { format!("`{token}`") };
        (token, Problem::new(format!("expected {expected} in this condition, found {found}"), cure))
    }

    /// `||` if `any`, else `&&`, which binds tighter.
    fn junction(&mut self, any: bool) -> Parsed<'t> {
        let mut parts = Vec::new();
        while parts.is_empty() || self.eat(if any { "||" } else { "&&" }).is_some() {
            parts.push(if any { self.junction(false)? } else { self.comparison()? });
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::Junction { any, parts } })
    }

    fn comparison(&mut self) -> Parsed<'t> {
        let left = self.operand()?;
        let Some((operator, bits)) =
            RELATIONS.iter().find_map(|(token, bits)| Some((self.eat(token)?, *bits)))
        else {
            return Ok(left);
        };
        Ok(Expression::Compare {
            left: left.into(),
            operator,
            relation: Relation(bits),
            right: self.operand()?.into(),
        })
    }

    fn operand(&mut self) -> Parsed<'t> {
        if let Some(opening) = self.eat("!").or_else(|| self.eat("(")) {
            return self.nested(opening);
        }
        if let Some(quote) = self.eat("'") {
            // An apostrophe within the option is followed by more of it.
            let closes = |&at: &usize| {
                let next = self.rest[at + 1..].trim_start().chars().next();
                next.is_none_or(|next| ")&|=!<>".contains(next))
            };
            let mut quotes = self.rest.match_indices('\'').map(|(at, _)| at);
            let end = quotes.clone().find(closes).or(quotes.next()).ok_or_else(|| {
                (quote, Problem::new("this option never ends", "close it with `'`"))
            })?;
            return Ok(Expression::Option(&self.take(end + 1)[..end]));
        }
        match self.word() {
            "" => Err(self.unexpected("a variable, a number or an 'option'")),
            word => Ok(Expression::Word(word)),
        }
    }

    fn nested(&mut self, opening: &'t str) -> Parsed<'t> {
        if self.depth == MAX_CONDITION_DEPTH {
            return Err((
                opening,
                Problem::new(
                    "this condition is nested too deeply",
                    format!("use at most {MAX_CONDITION_DEPTH} levels"),
                ),
            ));
        }
        self.depth += 1;
        let inner = if opening == "!" {
            Expression::Not(self.operand()?.into())
        } else {
            self.junction(true)?
        };
        self.depth -= 1;
        if opening == "(" && self.eat(")").is_none() {
            return Err(self.unexpected("`)`"));
        }
        Ok(inner)
    }
}

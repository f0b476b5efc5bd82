//! The syntax of conditions.

use dotpanel_runtime::condition::Relation;

use crate::limits::MAX_CONDITION_DEPTH;
use crate::report::Problem;

/// Longer operators come first.
const RELATIONS: [Relation; 6] = [
    Relation::EQUAL,
    Relation::DIFFERENT,
    Relation::AT_MOST,
    Relation::AT_LEAST,
    Relation::LESS,
    Relation::GREATER,
];

/// An expression. Each `&str` is a slice of the condition.
#[derive(Debug)]
pub(crate) enum Expression<'t> {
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

/// Parses `text`, in which variables may have blanks in their names. A fault comes with the
/// slice that it is about.
pub(crate) fn parse<'t>(text: &'t str, is_variable: &dyn Fn(&str) -> bool) -> Parsed<'t> {
    let mut parser = Parser { rest: text, depth: 0, is_variable };
    let expression = parser.junction(true)?;
    if parser.rest.trim().is_empty() {
        Ok(expression)
    } else {
        Err(parser.unexpected("`&&`, `||` or the end"))
    }
}

struct Parser<'t, 'n> {
    is_variable: &'n dyn Fn(&str) -> bool,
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
        self.take(if (self.is_variable)(words) { words } else { first }.len())
    }

    fn unexpected(&mut self, expected: &str) -> (&'t str, Problem) {
        let token = match self.word() {
            "" => self.take(self.rest.ceil_char_boundary(1)),
            word => word,
        };
        let help = match token {
            "=" => "write `==` to compare",
            "&" | "and" => "write `&&` for and",
            "|" | "or" => "write `||` for or",
            "\"" => "put an option in single quotes, like `mode == 'Bake'`",
            "<" | ">" => "compare two values at a time, like `1 < n && n < 9`",
            _ => "write it like `running && (temp > 50 || mode == 'Bake')`",
        };
        let found = if token.is_empty() { "the end".to_owned() } else { format!("`{token}`") };
        (token, Problem::new(format!("expected {expected} in this condition, found {found}"), help))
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
        let Some((operator, relation)) =
            RELATIONS.iter().find_map(|&it| Some((self.eat(it.symbol())?, it)))
        else {
            return Ok(left);
        };
        Ok(Expression::Compare {
            left: left.into(),
            operator,
            relation,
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

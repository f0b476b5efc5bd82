//! The syntax of expressions, which conditions are too.

mod lexer;

use dotpanel_runtime::condition::Relation;
pub(crate) use lexer::Declared;
use lexer::Lexer;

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
/// The functions that an expression can call.
pub const FUNCTIONS: [&str; 6] = ["min", "max", "abs", "floor", "draft", "editing"];
/// Its other words.
pub const KEYWORDS: [&str; 6] = ["true", "false", "if", "else", "match", "in"];

/// An expression. Each `&str` is a slice of its text.
#[derive(Debug)]
pub(crate) struct Expression<'t> {
    /// All of it.
    pub text: &'t str,
    pub kind: Kind<'t>,
}

#[derive(Debug)]
pub(crate) enum Kind<'t> {
    /// A variable, a number, `true` or `false`.
    Word,
    /// An option or a text, without its quotes.
    Quoted(&'t str),
    /// `records[index].field`.
    Field {
        records: &'t str,
        index: Box<Expression<'t>>,
        field: &'t str,
    },
    Not(Box<Expression<'t>>),
    Negative(Box<Expression<'t>>),
    /// Operands, with `+` and `-` or else with `*`, `/` and `%` between them.
    Chain(Box<Expression<'t>>, Vec<(&'t str, Expression<'t>)>),
    Call(&'t str, Vec<Expression<'t>>),
    Compare {
        left: Box<Expression<'t>>,
        operator: &'t str,
        relation: Relation,
        right: Box<Expression<'t>>,
    },
    In {
        subject: Box<Expression<'t>>,
        operator: &'t str,
        members: Vec<Expression<'t>>,
    },
    Junction {
        any: bool,
        parts: Vec<Expression<'t>>,
    },
    /// Each condition with its value, and the value if none holds.
    If(Vec<[Expression<'t>; 2]>, Box<Expression<'t>>),
    Match(Box<Expression<'t>>, Vec<Arm<'t>>),
}

/// An arm of a `match`.
#[derive(Debug)]
pub(crate) struct Arm<'t> {
    /// What it is for. `_` has none.
    pub patterns: Vec<Expression<'t>>,
    /// Where those stand.
    pub head: &'t str,
    pub value: Expression<'t>,
}

/// A fault comes with the slice that it is about.
type Parsed<'t, T = Expression<'t>> = Result<T, (&'t str, Problem)>;

/// Parses `text`, in which a `declared` name wins over operators and keywords.
pub(crate) fn parse<'t>(text: &'t str, declared: &dyn Declared) -> Parsed<'t> {
    let mut parser = Parser { lexer: Lexer::new(text, declared), depth: 0 };
    let expression = parser.junction(true)?;
    match parser.lexer.ahead() {
        "" => Ok(expression),
        _ => Err(parser.lexer.unexpected("an operator or the end")),
    }
}

struct Parser<'t, 'n> {
    lexer: Lexer<'t, 'n>,
    depth: usize,
}

impl<'t> Parser<'t, '_> {
    /// The expression of `kind` that has been read since `start`.
    fn since(&self, start: &'t str, kind: Kind<'t>) -> Parsed<'t> {
        Ok(Expression { text: self.lexer.since(start), kind })
    }

    /// `||` if `any`, else `&&`, which binds tighter.
    fn junction(&mut self, any: bool) -> Parsed<'t> {
        let (start, mut parts) = (self.lexer.ahead(), Vec::new());
        while parts.is_empty() || self.lexer.eat(if any { "||" } else { "&&" }).is_some() {
            parts.push(if any { self.junction(false)? } else { self.comparison()? });
        }
        if parts.len() == 1 {
            Ok(parts.remove(0))
        } else {
            self.since(start, Kind::Junction { any, parts })
        }
    }

    fn comparison(&mut self) -> Parsed<'t> {
        let (start, left) = (self.lexer.ahead(), self.chain(true)?);
        if let Some(operator) = self.lexer.keyword("in") {
            let opening = self.lexer.expect("[")?;
            let members = self.nested(opening, |it| it.list("]"))?;
            return self.since(start, Kind::In { subject: left.into(), operator, members });
        }
        let Some((operator, relation)) =
            RELATIONS.iter().find_map(|&it| Some((self.lexer.eat(it.symbol())?, it)))
        else {
            return Ok(left);
        };
        let right = self.chain(true)?.into();
        self.since(start, Kind::Compare { left: left.into(), operator, relation, right })
    }

    /// A sum, or else a product.
    fn chain(&mut self, is_sum: bool) -> Parsed<'t> {
        let signs: &[&str] = if is_sum { &["+", "-", "−"] } else { &["*", "/", "%"] };
        let part = |it: &mut Self| if is_sum { it.chain(false) } else { it.operand() };
        let (start, first, mut rest) = (self.lexer.ahead(), part(self)?, Vec::new());
        while let Some(sign) = signs.iter().find_map(|sign| self.lexer.eat(sign)) {
            rest.push((sign, part(self)?));
        }
        if rest.is_empty() { Ok(first) } else { self.since(start, Kind::Chain(first.into(), rest)) }
    }

    fn operand(&mut self) -> Parsed<'t> {
        let start = self.lexer.ahead();
        let kind = if let Some(name) = FUNCTIONS.iter().find_map(|it| self.lexer.function(it)) {
            Kind::Call(name, self.nested(name, |it| it.list(")"))?)
        } else if let Some(records) = self.lexer.records() {
            let index = self.nested(records, |it| it.closed_by("]"))?.into();
            self.lexer.expect(".")?;
            Kind::Field { records, index, field: self.lexer.field(records)? }
        } else if self.lexer.name_or_number() {
            Kind::Word
        } else if let Some(sign) = self.lexer.eat("!") {
            Kind::Not(self.deeper(sign, Self::operand)?.into())
        } else if let Some(sign) = self.lexer.eat("-").or_else(|| self.lexer.eat("−")) {
            Kind::Negative(self.deeper(sign, Self::operand)?.into())
        } else if let Some(opening) = self.lexer.eat("(") {
            let inner = self.deeper(opening, |it| it.junction(true))?;
            return self.lexer.expect(")").map(|_| inner);
        } else if let Some(quoted) = self.lexer.quoted()? {
            Kind::Quoted(quoted)
        } else if let Some(word) = self.lexer.keyword("if") {
            self.nested(word, Self::branches)?
        } else if let Some(word) = self.lexer.keyword("match") {
            self.nested(word, Self::arms)?
        } else {
            self.lexer.unknown_word()?;
            Kind::Word
        };
        self.since(start, kind)
    }

    fn closed_by(&mut self, closing: &str) -> Parsed<'t> {
        let inner = self.junction(true)?;
        self.lexer.expect(closing).map(|_| inner)
    }

    /// Expressions with commas between them, up to `closing`.
    fn list(&mut self, closing: &str) -> Parsed<'t, Vec<Expression<'t>>> {
        let mut items = Vec::new();
        while self.lexer.eat(closing).is_none() {
            items.push(self.junction(true)?);
            if self.lexer.eat(",").is_none() {
                self.lexer.expect(closing)?;
                break;
            }
        }
        Ok(items)
    }

    fn block(&mut self) -> Parsed<'t> {
        self.lexer.expect("{")?;
        self.closed_by("}")
    }

    /// What follows an `if`.
    fn branches(&mut self) -> Parsed<'t, Kind<'t>> {
        let mut branches = Vec::new();
        loop {
            branches.push([self.junction(true)?, self.block()?]);
            if self.lexer.keyword("else").is_none() {
                return Err(self.lexer.unexpected("`else`"));
            }
            if self.lexer.keyword("if").is_none() {
                return Ok(Kind::If(branches, self.block()?.into()));
            }
        }
    }

    /// What follows a `match`.
    fn arms(&mut self) -> Parsed<'t, Kind<'t>> {
        let (subject, mut arms) = (self.junction(true)?, Vec::new());
        self.lexer.expect("{")?;
        while self.lexer.eat("}").is_none() {
            let (start, mut patterns) = (self.lexer.ahead(), Vec::new());
            if self.lexer.keyword("_").is_none() {
                while patterns.is_empty() || self.lexer.eat("|").is_some() {
                    patterns.push(self.operand()?);
                }
            }
            let head = self.lexer.since(start);
            self.lexer.expect("=>")?;
            let is_block = self.lexer.ahead().starts_with('{');
            let value = if is_block { self.block()? } else { self.junction(true)? };
            arms.push(Arm { patterns, head, value });
            if self.lexer.eat(",").is_none() && !is_block && !self.lexer.ahead().starts_with('}') {
                return Err(self.lexer.unexpected("`,` or `}`"));
            }
        }
        Ok(Kind::Match(subject.into(), arms))
    }

    /// Reads a part that has commas, square brackets or braces of its own.
    fn nested<T>(
        &mut self,
        opening: &'t str,
        read: impl FnOnce(&mut Self) -> Parsed<'t, T>,
    ) -> Parsed<'t, T> {
        let outer = std::mem::replace(&mut self.lexer.is_nested, true);
        let inner = self.deeper(opening, read);
        self.lexer.is_nested = outer;
        inner
    }

    fn deeper<T>(
        &mut self,
        opening: &'t str,
        read: impl FnOnce(&mut Self) -> Parsed<'t, T>,
    ) -> Parsed<'t, T> {
        if self.depth == MAX_CONDITION_DEPTH {
            let help = format!("use at most {MAX_CONDITION_DEPTH} levels");
            return Err((opening, Problem::new("this expression is nested too deeply", help)));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }
}

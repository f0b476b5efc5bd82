//! The syntax of templates, which follows that of Rust's `format!`.

use dotpanel_runtime::text::Align;

use crate::report::Problem;

/// A piece of a template. Each `&str` is a slice of it.
#[derive(Debug, PartialEq)]
pub(crate) enum Piece<'t> {
    Literal(&'t str),
    Placeholder(Placeholder<'t>),
}

/// `{name:format}`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placeholder<'t> {
    pub whole: &'t str,
    pub name: &'t str,
    /// What `spec` was read from.
    pub format: &'t str,
    pub spec: Spec,
}

/// What follows the colon:
/// `[[fill]align][+][#][0][width][separator][.precision][/10..][base][u][%pattern]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spec {
    pub(crate) fill: Option<char>,
    pub(crate) align: Option<Align>,
    pub(crate) plus: bool,
    pub(crate) zeros: bool,
    pub(crate) width: u8,
    pub(crate) precision: Option<u8>,
    /// Whether a base other than ten has its `0x` or the like.
    pub(crate) prefix: bool,
    /// What stands between groups of digits.
    pub(crate) group: Option<char>,
    /// How many of the last digits are left off.
    pub(crate) hidden: u8,
    pub(crate) base: Option<char>,
    pub(crate) unit: bool,
    pub(crate) pattern: bool,
}

impl Spec {
    /// Whether it says how to write the value, and so overrides the variable's own format.
    pub(crate) fn has_notation(&self) -> bool {
        self.prefix || self.pattern || self.hidden > 0 || self.group.or(self.base).is_some()
    }
}

/// Splits `template`. Each fault comes with the slice that it is about.
pub(crate) fn pieces(template: &str) -> Vec<Result<Piece<'_>, (&str, Problem)>> {
    let mut pieces = Vec::new();
    let mut rest = template;
    while !rest.is_empty() {
        let (piece, length) = match rest.find(['{', '}']) {
            Some(0) if rest.starts_with("{{") || rest.starts_with("}}") => {
                (Ok(Piece::Literal(&rest[..1])), 2)
            }
            Some(0) if rest.starts_with('}') => (
                Err((
                    &rest[..1],
                    Problem::new("this `}` closes nothing", "write `}}` for a brace"),
                )),
                1,
            ),
            Some(0) => match rest.find('}') {
                Some(end) => (placeholder(&rest[..=end]), end + 1),
                None => {
                    let problem = Problem::new(
                        "this `{` is never closed",
                        "add the `}`, or write `{{` for a brace",
                    );
                    (Err((&rest[..1], problem)), rest.len())
                }
            },
            brace => {
                let end = brace.unwrap_or(rest.len());
                (Ok(Piece::Literal(&rest[..end])), end)
            }
        };
        pieces.push(piece);
        rest = &rest[length..];
    }
    pieces
}

/// The placeholders of `template`.
pub(crate) fn placeholders(template: &str) -> Vec<Placeholder<'_>> {
    let found = |piece| if let Piece::Placeholder(it) = piece { Some(it) } else { None };
    pieces(template).into_iter().flatten().filter_map(found).collect()
}

/// What each placeholder of `template` names, as a slice of it.
pub fn placeholder_names(template: &str) -> Vec<&str> {
    placeholders(template).into_iter().map(|it| it.name).collect()
}

/// All of `template` but its placeholders.
pub(crate) fn literal(template: &str) -> String {
    let found = |piece| if let Piece::Literal(it) = piece { Some(it) } else { None };
    pieces(template).into_iter().flatten().filter_map(found).collect()
}

fn placeholder(whole: &str) -> Result<Piece<'_>, (&str, Problem)> {
    let inner = &whole[1..whole.len() - 1];
    let (name, format) = inner.split_once(':').unwrap_or((inner, ""));
    if name.trim().is_empty() {
        return Err((
            whole,
            Problem::new(
                "this placeholder names no variable",
                "write it like `{temp}`, or `{{` for a brace",
            ),
        ));
    }
    let spec = self::format(format).map_err(|problem| (format, problem))?;
    let format = if inner.contains(':') { format } else { inner };
    Ok(Piece::Placeholder(Placeholder { whole, name: name.trim(), format, spec }))
}

/// Reads what follows the colon of a placeholder.
pub(crate) fn format(format: &str) -> Result<Spec, Problem> {
    spec(format).ok_or_else(|| {
        let help = "write it like `{n:>5}`, `{n:*^7}`, `{n:03}`, `{n:+}`, `{n:,}`, `{n:04X}`, `{t:%M:%S}` or `{text:.8}`, with a width up to 255";
        Problem::new(format!("unknown format `{format}`"), help)
    })
}

/// A piece of a pattern like `%H:%M`.
pub(crate) enum Token<'t> {
    Literal(&'t str),
    Directive { whole: &'t str, flag: Option<char>, letter: char },
}

/// The pattern that ends `format`; empty if there is none.
pub(crate) fn pattern(format: &str) -> Vec<Token<'_>> {
    let (_, _, rest) = alignment(format);
    let (mut rest, mut tokens) = (&rest[rest.find('%').unwrap_or(rest.len())..], Vec::new());
    while !rest.is_empty() {
        let mut length = rest.find('%').unwrap_or(rest.len());
        if length > 0 {
            tokens.push(Token::Literal(&rest[..length]));
        } else if rest.starts_with("%%") {
            length = 2;
            tokens.push(Token::Literal(&rest[..1]));
        } else {
            let flag = rest[1..].chars().next().filter(|flag| matches!(flag, '-' | '_'));
            length = 1 + usize::from(flag.is_some());
            let letter = rest[length..].chars().next();
            length += letter.map_or(0, char::len_utf8);
            tokens.push(Token::Directive {
                whole: &rest[..length],
                flag,
                letter: letter.unwrap_or('%'),
            });
        }
        rest = &rest[length..];
    }
    tokens
}

/// The fill, the alignment, and the rest of `format`.
fn alignment(format: &str) -> (Option<char>, Option<Align>, &str) {
    let align = |character: Option<char>| match character? {
        '<' => Some(Align::Left),
        '^' => Some(Align::Center),
        '>' => Some(Align::Right),
        _ => None,
    };
    let mut characters = format.chars();
    let (first, second) = (characters.next(), characters.next());
    match (align(first), align(second)) {
        (_, Some(align)) => (first, Some(align), characters.as_str()),
        (Some(align), _) => (None, Some(align), &format[1..]),
        _ => (None, None, format),
    }
}

/// Takes the first character of `rest`, if it is one of `wanted`.
fn take(rest: &mut &str, wanted: &str) -> Option<char> {
    let first = rest.chars().next().filter(|&first| wanted.contains(first))?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

fn take_digits<'t>(rest: &mut &'t str) -> &'t str {
    let digits;
    (digits, *rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    digits
}

fn spec(format: &str) -> Option<Spec> {
    let (fill, align, mut rest) = alignment(format);
    let rest = &mut rest;
    let [plus, prefix, zeros] = ["+", "#", "0"].map(|flag| take(rest, flag).is_some());
    let mut spec = Spec { fill, align, plus, prefix, zeros, ..Spec::default() };
    let width = take_digits(rest);
    if !width.is_empty() {
        spec.width = width.parse().ok()?;
    }
    // A point before a digit starts the precision.
    if !rest.strip_prefix('.').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()))
    {
        spec.group = take(rest, ",._' ");
    }
    if take(rest, ".").is_some() {
        spec.precision = Some(take_digits(rest).parse().ok()?);
    }
    if take(rest, "/").is_some() {
        let divisor: u32 = take_digits(rest).parse().ok()?;
        spec.hidden = (1..=9).find(|&digits| 10u32.pow(digits.into()) == divisor)?;
    }
    spec.base = take(rest, "dxXob");
    spec.unit = take(rest, "u").is_some();
    spec.pattern = rest.starts_with('%');
    (spec.pattern || rest.is_empty()).then_some(spec)
}

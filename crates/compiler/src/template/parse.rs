//! The syntax of templates, which follows that of Rust's `format!`.

use dotpanel_widgets::template::Align;

use crate::Problem;

/// A piece of a template. Each `&str` is a slice of it.
#[derive(Debug, PartialEq)]
pub(super) enum Piece<'t> {
    Literal(&'t str),
    Placeholder { whole: &'t str, name: &'t str, spec: Spec },
}

/// What follows the colon:
/// `[[fill]align][+][#][0][width][separator][.precision][/10..][base][u][%pattern]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spec {
    pub fill: Option<char>,
    pub align: Option<Align>,
    pub plus: bool,
    pub zeros: bool,
    pub width: u8,
    pub precision: Option<u8>,
    /// Whether a base other than ten has its `0x` or the like.
    pub prefix: bool,
    /// What stands between groups of digits.
    pub group: Option<char>,
    /// How many of the last digits are left off.
    pub hidden: u8,
    pub base: Option<char>,
    pub unit: bool,
    pub pattern: bool,
}

impl Spec {
    /// Whether it says how to write the value, and so overrides the variable's own format.
    pub fn has_notation(&self) -> bool {
        self.prefix || self.pattern || self.hidden > 0 || self.group.or(self.base).is_some()
    }
}

/// Splits `template`. Each fault comes with the slice that it is about.
pub(super) fn pieces(template: &str) -> Vec<Result<Piece<'_>, (&str, Problem)>> {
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
    Ok(Piece::Placeholder { whole, name: name.trim(), spec })
}

/// Reads what follows the colon of a placeholder.
pub(super) fn format(format: &str) -> Result<Spec, Problem> {
    spec(format).ok_or_else(|| {
        let cure = "write it like `{n:>5}`, `{n:*^7}`, `{n:03}`, `{n:+}`, `{n:,}`, `{n:04X}`, `{t:%M:%S}` or `{text:.8}`, with a width up to 255";
        Problem::new(format!("unknown format `{format}`"), cure)
    })
}

/// The pattern that ends `format`; empty if there is none.
pub(super) fn pattern(format: &str) -> &str {
    let (_, _, rest) = alignment(format);
    &rest[rest.find('%').unwrap_or(rest.len())..]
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

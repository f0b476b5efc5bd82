//! The syntax of templates, which follows that of Rust's `format!`.

use dotpanel_widgets::template::Align;

use crate::Problem;

/// A piece of a template. Each `&str` is a slice of it.
#[derive(Debug, PartialEq)]
pub(super) enum Piece<'t> {
    Literal(&'t str),
    Placeholder { whole: &'t str, name: &'t str, spec: Spec },
}

/// What follows the colon: `[[fill]align][+][0][width][.precision]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spec {
    pub fill: Option<char>,
    pub align: Option<Align>,
    pub plus: bool,
    pub zeros: bool,
    pub width: u8,
    pub precision: Option<u8>,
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
    match spec(format) {
        Some(spec) => Ok(Piece::Placeholder { whole, name: name.trim(), spec }),
        None => {
            let cure = "write it like `{n:>5}`, `{n:*^7}`, `{n:03}`, `{n:+}` or `{text:.8}`, with a width up to 255";
            Err((format, Problem::new(format!("unknown format `{format}`"), cure)))
        }
    }
}

fn spec(mut rest: &str) -> Option<Spec> {
    let align = |character: Option<char>| match character? {
        '<' => Some(Align::Left),
        '^' => Some(Align::Center),
        '>' => Some(Align::Right),
        _ => None,
    };
    let mut spec = Spec::default();
    let mut characters = rest.chars();
    let (first, second) = (characters.next(), characters.next());
    if align(second).is_some() {
        (spec.fill, spec.align, rest) = (first, align(second), characters.as_str());
    } else if align(first).is_some() {
        (spec.align, rest) = (align(first), &rest[1..]);
    }
    for (flag, sign) in [(&mut spec.plus, '+'), (&mut spec.zeros, '0')] {
        if let Some(after) = rest.strip_prefix(sign) {
            (*flag, rest) = (true, after);
        }
    }
    let digits = |text: &str| text.parse().ok().filter(|_| !text.starts_with('+'));
    if let Some((before, precision)) = rest.split_once('.') {
        (spec.precision, rest) = (Some(digits(precision)?), before);
    }
    if !rest.is_empty() {
        spec.width = digits(rest)?;
    }
    Some(spec)
}

//! Strings that know where each of their characters stands.

use std::fmt;
use std::rc::Rc;

use crate::limits::MAX_TEXT;
use crate::report::{Problem, Span, Spelling};

/// A string.
#[derive(Clone, Default)]
pub struct Quoted {
    /// Its characters, with escapes resolved.
    pub text: String,
    /// Its place, quotes included.
    pub span: Span,
    /// Whether it is a number that a `$name` stands for, which serves as either.
    pub(crate) is_number: bool,
    /// Where `text` starts in the source, if it is there.
    pub(super) start: Option<usize>,
    /// Pairs of an offset in `text` and in the source, from which the two run in step again.
    pub(super) anchors: Vec<(usize, usize)>,
    /// The texts that it was joined from, if an editor wants to know. One pointer keeps nodes small.
    pub(super) pieces: Option<Rc<Vec<Quoted>>>,
}

impl Quoted {
    /// Text that the compiler supplies, to be blamed on `span`.
    pub(crate) fn implied(text: &str, span: Span) -> Quoted {
        Quoted { text: text.to_owned(), span, ..Quoted::default() }
    }

    /// The same for the `digits` of a number.
    pub(crate) fn number(digits: &str, span: Span) -> Quoted {
        Quoted { is_number: true, ..Quoted::implied(digits, span) }
    }

    /// A copy that is to be blamed on `span`.
    pub(crate) fn blamed_on(&self, span: Span) -> Quoted {
        Quoted { is_number: self.is_number, ..Quoted::implied(&self.text, span) }
    }

    /// A word without quotes, which ends at the end of `span`.
    pub(crate) fn bare(word: &str, span: Span) -> Quoted {
        Quoted { start: span.end.checked_sub(word.len()), ..Quoted::implied(word, span) }
    }

    /// The same text, which remembers that it is these `pieces` in a row.
    pub(crate) fn made_of(self, pieces: Vec<Quoted>) -> Quoted {
        Quoted { pieces: Some(Rc::new(pieces)), ..self }
    }

    /// Where the author has `part`, a slice of the text, unless the compiler supplies it.
    pub(crate) fn spelling(&self, part: &str) -> Option<Spelling> {
        match self.pieces_in(part).as_deref() {
            None => self.start.map(|_| Spelling::Written(self.span_of(part))),
            Some([only]) => only.spelling(&only.text),
            Some(_) => Some(Spelling::Built(self.span)),
        }
    }

    /// What `part` has of each piece.
    fn pieces_in(&self, part: &str) -> Option<Vec<Quoted>> {
        let (Span { start, end }, mut next) = (Span::of(part, &self.text), 0);
        let pieces = self.pieces.as_ref()?.iter().filter_map(|piece| {
            let first = next;
            next += piece.text.len();
            let (from, to) = (start.max(first), end.min(next));
            (from < to).then(|| piece.slice(&piece.text[from - first..to - first]))
        });
        Some(pieces.collect())
    }

    pub(super) fn shift(&mut self, distance: usize) {
        self.span.shift(distance);
        let anchors = self.anchors.iter_mut().map(|(_, source)| source);
        anchors.chain(&mut self.start).for_each(|offset| *offset += distance);
    }

    /// Adds `text`, which stands at `offset` in the source.
    pub(crate) fn append(&mut self, text: &str, offset: usize) {
        // A text past the limit is refused as a whole.
        if self.text.len() <= MAX_TEXT * char::MAX_LEN_UTF8 {
            self.anchors.push((self.text.len(), offset));
        }
        self.text.push_str(text);
    }

    /// Where `part`, a slice of the text, stands in the source.
    pub fn span_of(&self, part: &str) -> Span {
        let within = Span::of(part, &self.text);
        match (self.locate(within.start), self.locate(within.end)) {
            (Some(start), Some(end)) => Span::new(start, end),
            _ => self.span,
        }
    }

    /// `part`, a slice of the text, as a string of its own.
    pub(crate) fn slice(&self, part: &str) -> Quoted {
        let Span { start, end } = Span::of(part, &self.text);
        let [first, last] = [start, end].map(|offset| self.passed(offset));
        let later = self.anchors[first..last].iter().map(|&(text, source)| (text - start, source));
        Quoted {
            text: part.to_owned(),
            span: self.span_of(part),
            is_number: false,
            start: self.locate(start),
            anchors: later.collect(),
            pieces: self.pieces_in(part).map(Rc::new),
        }
    }

    /// The problem, if it is longer than a text may be.
    pub(crate) fn within_limit(&self) -> Result<(), Problem> {
        match self.text.chars().nth(MAX_TEXT) {
            None => Ok(()),
            Some(_) => Err(Problem::new(
                "this text is too long",
                format!("use at most {MAX_TEXT} characters"),
            )),
        }
    }

    fn passed(&self, offset: usize) -> usize {
        self.anchors.partition_point(|(text, _)| *text <= offset)
    }

    fn locate(&self, offset: usize) -> Option<usize> {
        let (text, source) =
            self.anchors[..self.passed(offset)].last().copied().or(self.start.map(|it| (0, it)))?;
        Some(source + offset - text)
    }
}

impl fmt::Debug for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

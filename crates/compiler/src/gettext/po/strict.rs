//! The rules of `msgfmt` that reading is lenient about. What can be mended without a guess is
//! mended, and the rest is a fault.

use std::collections::HashMap;
use std::collections::hash_map::Entry as Place;

use super::charset::declared;
use super::{Entry, Key, parse, quote};
use crate::report::{Diagnostic, Problem};
use crate::syntax::Quoted;

/// gettext ends a text at the first, and puts the second between a context and its text.
pub(crate) const UNWRITABLE: [char; 2] = ['\0', '\u{4}'];

/// `entries` with one for each key, as gettext wants even of obsolete ones; and the keys that lost
/// a live entry. The others become comments of the one that stays.
pub(crate) fn distinct(entries: Vec<Entry<'_>>) -> (Vec<Entry<'_>>, Vec<Key>) {
    let (mut kept, mut doubled) = (Vec::<Entry<'_>>::new(), Vec::new());
    let mut places: HashMap<Option<Key>, usize> = HashMap::new();
    for mut entry in entries {
        let first = match places.entry(entry.key()) {
            Place::Occupied(place) => &mut kept[*place.get()],
            Place::Vacant(place) => {
                place.insert(kept.len());
                kept.push(entry);
                continue;
            }
        };
        let worth = |entry: &Entry<'_>| (!entry.obsolete, entry.is_translated());
        if worth(&entry) > worth(first) {
            std::mem::swap(first, &mut entry);
        }
        doubled.extend(entry.key().filter(|_| !entry.obsolete));
        let is_news = entry.is_translated() && entry.body != first.body;
        for line in entry.comments {
            match line.get(..2) {
                // Its flags and its earlier `msgid` say nothing of the other's translation.
                Some("#," | "#|" | "#~") if is_news => first.comments.push(as_note(&line).into()),
                Some("#," | "#|" | "#~") => {}
                _ => first.comments.push(line),
            }
        }
        let body = entry.body.iter().filter(|_| is_news);
        first.comments.extend(body.map(|line| as_note(line).into()));
    }
    (kept, doubled)
}

/// `line` as a translator's comment, which means nothing to a tool.
pub(super) fn as_note(line: &str) -> String {
    format!("# {line}")
}

/// The lines of an entry with these `comments` and this `body`.
pub(crate) fn lines(
    comments: Vec<String>,
    body: &[impl AsRef<str>],
    obsolete: bool,
) -> Vec<String> {
    let (mut lines, mut flags, mut previous) = (Vec::new(), Vec::new(), Vec::new());
    for line in &comments {
        match line.strip_prefix("#|").or_else(|| line.strip_prefix("#~|")) {
            Some(rest) => previous.push(rest.trim_ascii().to_owned()),
            None if line == "#~" => {}
            None if line.starts_with("#~") || line.starts_with("#!") => lines.push(as_note(line)),
            None if line.starts_with("#,") => flags.extend(line[2..].split(',').map(str::trim)),
            None => lines.push(line.clone()),
        }
    }
    // Of several lines of flags, gettext heeds only the last.
    flags.retain(|flag| !flag.is_empty());
    lines.extend((!flags.is_empty()).then(|| format!("#, {}", flags.join(", "))));
    previous.retain(|line| !line.is_empty());
    if body.is_empty() || !is_previous_id(&previous) {
        lines.splice(..0, previous.drain(..).map(|line| as_note(&line)));
    }
    // A backslash would join a comment to the next line.
    lines.iter_mut().filter(|line| line.ends_with('\\')).for_each(|line| line.push(' '));
    let (before_previous, before_body) = if obsolete { ("#~| ", "#~ ") } else { ("#| ", "") };
    lines.extend(previous.iter().map(|line| format!("{before_previous}{line}")));
    lines.extend(body.iter().map(|line| format!("{before_body}{}", line.as_ref())));
    lines
}

/// Whether `lines` are the part of one sound entry that comes before its `msgstr`.
fn is_previous_id(lines: &[String]) -> bool {
    let text = lines.join("\n") + "\nmsgstr \"\"";
    let (entries, faults) = parse(&text, 0);
    let [entry] = &entries[..] else { return false };
    faults.is_empty()
        && entry.body.split_last().is_some_and(|(_, body)| body == lines)
        && entry.unwritable().is_none()
}

impl Entry<'_> {
    /// The body of the header, with UTF-8 as its charset.
    pub fn header_in_utf8(&self) -> Vec<String> {
        let text = self.text().map_or("", |text| &text.text);
        let mut body = Vec::from_iter(self.body.iter().map(|line| line.to_string()));
        let fields = match declared(text) {
            Some((_, "UTF-8", _)) => return body,
            Some((before, _, after)) => {
                body = vec!["msgid \"\"".to_owned(), "msgstr \"\"".to_owned()];
                format!("{before}UTF-8{after}")
            }
            None => {
                let end = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
                format!("{end}Content-Type: text/plain; charset=UTF-8\n")
            }
        };
        body.extend(fields.split_inclusive('\n').map(quote));
        body
    }

    /// Why `msgfmt` would refuse it, as an `obsolete` entry or as a live one.
    pub fn fault(&self, obsolete: bool) -> Option<Diagnostic> {
        let is_compiled = !obsolete && !self.is_header() && self.is_finished();
        (self.unwritable().or_else(|| self.misnumbered()))
            .or_else(|| self.unmatched_line_break().filter(|_| is_compiled))
    }

    fn unwritable(&self) -> Option<Diagnostic> {
        self.fields.iter().find_map(|(_, text)| {
            let control = text.text.matches(UNWRITABLE).next()?;
            let message =
                format!("gettext cannot hold the control character `{}`", control.escape_unicode());
            Some(Diagnostic::error(text.span_of(control), Problem::new(message, "remove it")))
        })
    }

    fn misnumbered(&self) -> Option<Diagnostic> {
        let is_plural = self.field("msgid_plural").is_some();
        if let Some(plural) = self.field("msgid_plural").filter(|_| self.is_header()) {
            let problem = Problem::new("the header has no plural", "remove its `msgid_plural`");
            return Some(Diagnostic::error(plural.span, problem));
        }
        let texts = self.fields.iter().filter(|(keyword, _)| keyword.starts_with("msgstr"));
        texts.enumerate().find_map(|(index, (keyword, text))| {
            let help = match is_plural {
                true if *keyword == format!("msgstr[{index}]") => return None,
                true => format!("number the forms from 0: this one is `msgstr[{index}]`"),
                false if *keyword == "msgstr" => return None,
                false => "write one plain `msgstr`, or add a `msgid_plural`".to_owned(),
            };
            let message = format!("gettext does not allow `{keyword}` here");
            Some(Diagnostic::error(text.span, Problem::new(message, help)))
        })
    }

    fn unmatched_line_break(&self) -> Option<Diagnostic> {
        let id = self.field("msgid")?;
        let breaks = |text: &Quoted| [text.text.starts_with('\n'), text.text.ends_with('\n')];
        let mut others = self.fields.iter().filter(|(keyword, _)| *keyword != "msgctxt");
        let (keyword, text) = others.find(|(_, text)| breaks(text) != breaks(id))?;
        let side = usize::from(breaks(text)[0] == breaks(id)[0]);
        let end = ["start", "end"][side];
        let message =
            format!("gettext wants both `msgid` and `{keyword}` to {end} with `\\n`, or neither");
        let help = match breaks(id)[side] {
            true => format!("add `\\n` at the {end} of this text"),
            false => format!("remove the `\\n` at the {end} of this text"),
        };
        Some(Diagnostic::error(text.span, Problem::new(message, help)))
    }
}

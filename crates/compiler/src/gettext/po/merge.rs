//! Making one entry of several.

use std::borrow::Cow;

use super::Entry;
use super::strict::as_note;
use crate::gettext::is_own_comment;

impl<'t> Entry<'t> {
    /// All that it says of its text: whether it is fuzzy, and the fields after its `msgid`.
    pub fn translation(&self) -> (bool, Vec<&str>) {
        let fields = self.fields.iter().filter(|(it, _)| !matches!(*it, "msgctxt" | "msgid"));
        (self.is_fuzzy(), fields.map(|(_, text)| text.text.as_str()).collect())
    }

    pub fn agrees_with(&self, other: &Entry<'_>) -> bool {
        self.translation() == other.translation()
    }

    pub fn drop_context(&mut self) {
        self.fields.retain(|(keyword, _)| *keyword != "msgctxt");
        let id = self.body.iter().position(|line| line.starts_with("msgid"));
        self.body.drain(..id.unwrap_or(0));
    }

    /// Takes over the comments of `other`, and its translation as a comment if that differs.
    pub fn absorb(&mut self, other: Entry<'t>) {
        let agrees = self.agrees_with(&other);
        let (mut notes, mut flags) = (Vec::<Cow<'t, str>>::new(), Vec::new());
        let is_previous = |line: &&Cow<'_, str>| line.starts_with("#|") || line.starts_with("#~|");
        let [own, others] =
            [&*self, &other].map(|it| Vec::from_iter(it.comments.iter().filter(is_previous)));
        let (has_previous, is_same_previous) = (!own.is_empty(), own == others);
        for line in &other.comments {
            match line.get(..2) {
                Some("#:") => self.comments.push(line.clone()),
                Some("#,") if agrees => flags.extend(line[2..].split(',').map(str::trim)),
                _ if is_previous(&line) && is_same_previous => {}
                _ if is_previous(&line) && agrees && !has_previous => {
                    self.comments.push(line.clone());
                }
                // Its flags and its earlier `msgid` say nothing of another translation.
                Some("#," | "#|" | "#~") => notes.push(as_note(line).into()),
                _ if is_own_comment(line) => {}
                _ => notes.push(line.clone()),
            }
        }
        for flag in flags {
            if !self.has_flag(flag) {
                self.comments.push(format!("#, {flag}").into());
            }
        }
        let body = other.body.iter().filter(|_| other.is_translated() && !agrees);
        notes.extend(body.map(|line| as_note(line).into()));
        // Compared as a whole, so that no line goes missing from a longer comment.
        if !notes.is_empty() && !self.comments.windows(notes.len()).any(|it| it == notes) {
            self.comments.extend(notes);
        }
        self.obsolete &= other.obsolete;
    }
}

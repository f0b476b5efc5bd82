//! Writing and updating PO files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::po::{self, Entry, Key};
use super::share::{Entries, Uses};
use super::{ANY_LENGTH, Message, OWN_COMMENTS, catalogue, is_own_comment};
use crate::model::Spanned;
use crate::report::{Diagnostic, Files, Source, count, is_control};

/// A PO file that is up to date.
#[non_exhaustive]
pub struct PoFile {
    /// Where it belongs.
    pub path: PathBuf,
    /// What it should hold.
    pub text: String,
    /// How many of the panel's texts it has.
    pub entries: usize,
    /// How many of them are untranslated or fuzzy.
    pub unfinished: usize,
    /// The entries that this update takes out of use, in words.
    #[doc(hidden)]
    pub retired: Vec<String>,
}

/// A text of the panel, with what the translator is told of it.
pub(crate) struct Listed<'w> {
    pub message: &'w Message,
    /// The line of the panel that has it, or that brings it in from a part.
    pub line: usize,
    /// The cells that a translation may take, if that is known.
    pub room: Option<usize>,
    /// Whether anything shows it, which the labels of a variable that is only tested never are.
    pub is_shown: bool,
}

pub(crate) struct Writer<'w> {
    texts: Vec<Listed<'w>>,
    source: &'w Source,
    /// The panel's file, as references name it.
    name: String,
}

impl<'w> Writer<'w> {
    /// One for the `texts` of the panel in `source`.
    pub fn new(texts: Vec<Listed<'w>>, source: &'w Source) -> Writer<'w> {
        let name = Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy();
        // A blank would split a reference.
        Writer {
            texts,
            source,
            name: name.replace(|it: char| it.is_whitespace() || is_control(it), "_"),
        }
    }

    /// A POT file: every text, and no translation.
    pub fn template(&self) -> String {
        self.merge(Vec::new(), "").map(|file| file.text).unwrap_or_default()
    }

    /// What the PO `file` of `language` should hold. Nothing that a translator wrote is dropped: an
    /// entry that the panel no longer uses becomes obsolete.
    pub fn update(
        &self,
        file: &Spanned<String>,
        language: &str,
        files: &mut Files,
    ) -> Result<PoFile, Vec<Diagnostic>> {
        let (name, span) = (file.value.clone(), file.span);
        let bytes = match self.source.read_beside(&name) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Vec::new(),
            Err(error) => return Err(vec![catalogue::unreadable(self.source, &name, span, error)]),
        };
        let old = catalogue::decode(&bytes, self.source, &name, files)?;
        let path = self.source.beside(&name);
        let updated = |text: &str, base: usize| match po::parse(text, base) {
            (entries, faults) if faults.is_empty() => self.merge(entries, language),
            (_, faults) => Err(faults),
        };
        // The file is rewritten as it was typed, but positions count in the composed text.
        let typed = old.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
        let file = updated(typed, 0).map_err(|as_typed| {
            let composed = Source::new(path.display().to_string(), &old);
            updated(composed.text(), files.add(composed.clone())).err().unwrap_or(as_typed)
        })?;
        let mut file = PoFile { path, ..file };
        if old.contains("\r\n") {
            file.text = file.text.replace('\n', "\r\n");
        }
        Ok(file)
    }

    /// The file with the `old` entries and the panel's texts, or why gettext would refuse it.
    fn merge(&self, old: Vec<Entry<'_>>, language: &str) -> Result<PoFile, Vec<Diagnostic>> {
        let (old, doubled) = po::distinct(old);
        let mut retired =
            Vec::from_iter(doubled.iter().map(|key| format!("a second {}", describe(key))));
        let (mut old, mut groups) = (Entries::new(old), Vec::new());
        for uses in Uses::of_each(&self.texts) {
            if uses.share(&mut old, |entry| self.others(entry).next().is_some()) {
                retired.push(format!("a fuzzy {}", describe(&uses.shared_key())));
            }
            groups.extend(uses.groups(&old));
        }
        let old = old.into_vec();
        let mut wanted: HashMap<&Key, &[&Listed<'_>]> =
            groups.iter().map(|(key, texts)| (key, texts.as_slice())).collect();
        let (mut blocks, mut obsolete, mut faults, mut unfinished) = (vec![], vec![], vec![], 0);
        if !old.iter().any(Entry::is_header) {
            blocks.push(header(language));
        }
        for entry in &old {
            let key = entry.key();
            let texts = key.as_ref().and_then(|key| wanted.remove(key));
            let comments = self.comments(entry, texts.unwrap_or_default());
            let is_shared = key.is_some() && !entry.obsolete && self.others(entry).next().is_some();
            let is_live = entry.is_header() || texts.is_some() || is_shared;
            retired.extend(key.filter(|_| !is_live && !entry.obsolete).as_ref().map(describe));
            if entry.is_header() {
                blocks.push(po::lines(comments, &entry.header_in_utf8(), false));
            } else if is_live {
                unfinished += usize::from(texts.is_some() && !entry.is_finished());
                blocks.push(po::lines(comments, &entry.body, false));
            } else {
                let lines = po::lines(comments, &entry.body, true);
                // With neither a translation nor a comment, it holds nobody's work.
                if !entry.is_translated() && lines.len() == entry.body.len() && lines.len() <= 3 {
                    continue;
                }
                obsolete.push(lines);
            }
            faults.extend(entry.fault(!is_live));
            if faults.len() > Diagnostic::MOST_SHOWN {
                break;
            }
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        for ((context, id), texts) in groups.iter().filter(|(key, _)| wanted.contains_key(key)) {
            let mut body =
                Vec::from_iter(context.iter().map(|it| format!("msgctxt {}", po::quote(it))));
            body.extend([format!("msgid {}", po::quote(id)), "msgstr \"\"".to_owned()]);
            blocks.push(po::lines(self.comments(&Entry::default(), texts), &body, false));
            unfinished += 1;
        }
        let blocks = blocks.iter().chain(&obsolete);
        let text = Vec::from_iter(blocks.map(|lines| lines.join("\n") + "\n")).join("\n");
        Ok(PoFile { path: PathBuf::new(), text, entries: groups.len(), unfinished, retired })
    }

    /// The references of `entry` to other files, whose panels may share the PO file.
    fn others<'e>(&self, entry: &'e Entry<'_>) -> impl Iterator<Item = &'e str> {
        let lines = entry.comments.iter().filter_map(|line| line.strip_prefix("#:"));
        lines.flat_map(str::split_whitespace).filter(|reference| {
            let file = reference.rsplit_once(':').map_or(*reference, |(file, _)| file);
            file.rsplit(['/', '\\']).next() != Some(&self.name)
        })
    }

    /// The comments for `entry`, which serves `texts`.
    fn comments(&self, entry: &Entry<'_>, texts: &[&Listed<'_>]) -> Vec<String> {
        let shared = texts.is_empty() && self.others(entry).next().is_some();
        let is_own = |line: &str| !shared && is_own_comment(line);
        let kept = entry.comments.iter().filter(|line| !line.starts_with("#:") && !is_own(line));
        let mut lines = Vec::from_iter(kept.map(|line| line.to_string()));
        let own = texts.iter().map(|text| format!("{}:{}", self.name, text.line));
        let mut references = unique(self.others(entry).map(str::to_owned).chain(own));
        if !texts.is_empty() {
            let room = texts.iter().filter_map(|text| text.room).min();
            let holes =
                texts.iter().any(|text| text.message.literal() != text.message.original.text);
            let besides = if holes { ", besides the placeholders" } else { "" };
            let room = match room {
                Some(room) if room < ANY_LENGTH => count(room, "character") + besides,
                Some(_) => "any length, since it scrolls".to_owned(),
                None => "what its neighbours leave".to_owned(),
            };
            let [screens, variables] = [false, true].map(|is_word| {
                let messages = texts.iter().map(|it| it.message).filter(|it| it.is_word == is_word);
                unique(messages.map(|it| it.context.clone()))
            });
            let contexts = Vec::from_iter(screens.iter().chain(&variables).map(|it| po::quote(it)));
            let values = (!variables.is_empty())
                .then(|| format!("with the value of {}", variables.join(", ")));
            let places = Vec::from_iter(screens.into_iter().chain(values));
            // With one context, there is no use to tell from another.
            let contexts = (contexts.len() > 1).then(|| contexts.join(", "));
            let notes = [room, places.join(", ")].into_iter().chain(contexts);
            lines.extend(OWN_COMMENTS.iter().zip(notes).map(|(start, it)| format!("{start}{it}")));
        }
        references
            .sort_by_key(|reference| reference.rsplit_once(':').map(|(file, _)| file.to_owned()));
        lines.extend(references.chunks(4).map(|some| format!("#: {}", some.join(" "))));
        lines
    }
}

/// The first of each of `items`.
fn unique(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    items.filter(|item| seen.insert(item.clone())).collect()
}

fn header(language: &str) -> Vec<String> {
    let language = format!("Language: {language}");
    let fields = [
        language.as_str(),
        "MIME-Version: 1.0",
        "Content-Type: text/plain; charset=UTF-8",
        "Content-Transfer-Encoding: 8bit",
    ];
    let fields = fields.map(|field| po::quote(&format!("{field}\n")));
    ["msgid \"\"", "msgstr \"\""].map(str::to_owned).into_iter().chain(fields).collect()
}

fn describe((context, id): &Key) -> String {
    let context = context.as_ref().map(|context| format!(" of {}", po::quote(context)));
    po::quote(id) + &context.unwrap_or_default()
}

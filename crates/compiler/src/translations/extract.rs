//! Writing and updating PO files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::po::{self, Entry, Key};
use super::texts::Text;
use super::{ANY_LENGTH, Declared, catalogue};
use crate::compiler::Compiler;
use crate::report::{Files, count};
use crate::{Arena, Diagnostic, Severity, Source, syntax};

/// How the comments start that each run replaces.
const OWN_COMMENTS: [&str; 2] = ["#. Room: ", "#. Shown: "];

/// What a panel's PO files should hold.
#[non_exhaustive]
pub struct Extraction {
    /// One for each translation; none if there are errors.
    pub files: Vec<PoFile>,
    /// A POT file: every text, and no translation.
    pub template: String,
    /// The errors in the panel, and in the form of its PO files.
    pub diagnostics: Vec<Diagnostic>,
}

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
}

/// Brings the PO files of the panel in `source` up to date, without writing them. Nothing that a
/// translator wrote is dropped: an entry that the panel no longer uses becomes obsolete.
pub fn extract(source: &Source) -> Extraction {
    let (arena, mut files) = (Arena::new(), Files::new(source));
    let mut compiler = Compiler::new(&arena);
    if let Some(root) = syntax::parse(source.text(), &mut compiler.diagnostics) {
        compiler.panel(&root);
        for size in compiler.sizes.clone().into_iter().skip(1) {
            let mut other = Compiler::new(&arena);
            other.wanted_size = Some(size);
            other.panel(&root);
            other
                .languages
                .rooms
                .into_iter()
                .for_each(|(text, room)| compiler.offer_room(text, room));
        }
    }
    let mut diagnostics = std::mem::take(&mut compiler.diagnostics);
    diagnostics.retain(|found| found.severity == Severity::Error);
    let name = Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy();
    // A blank would split a reference.
    let name = name.replace(char::is_whitespace, "_");
    let writer = Writer { compiler: &compiler, source, name };
    let mut updated = Vec::new();
    for language in compiler.languages.declared.iter().skip(1) {
        match writer.update(language, &mut files) {
            Ok(file) => updated.push(file),
            Err(faults) => diagnostics.extend(faults),
        }
    }
    updated.retain(|_| diagnostics.is_empty());
    let template = writer.merge(&[], "").text;
    Extraction { files: updated, template, diagnostics: files.locate(diagnostics) }
}

struct Writer<'w> {
    compiler: &'w Compiler<'w>,
    source: &'w Source,
    /// The panel's file, as references name it.
    name: String,
}

impl Writer<'_> {
    fn update(&self, language: &Declared, files: &mut Files) -> Result<PoFile, Vec<Diagnostic>> {
        let (name, span) = language.file.clone().unwrap_or_default();
        let bytes = match self.source.read_beside(&name) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Vec::new(),
            Err(error) => return Err(vec![catalogue::unreadable(self.source, &name, span, error)]),
        };
        let old = catalogue::decode(&bytes, self.source, &name, files)?;
        let path = self.source.beside(&name);
        // Positions count in the composed text, but the file is rewritten as it was typed.
        let composed = Source::new(path.display().to_string(), &old);
        let (_, mut faults) = po::parse(composed.text(), files.add(composed.clone()));
        let typed = old.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
        let (entries, as_typed) = po::parse(typed, 0);
        if faults.is_empty() {
            faults = as_typed;
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        let mut file = PoFile { path, ..self.merge(&entries, &language.code) };
        if old.contains("\r\n") {
            file.text = file.text.replace('\n', "\r\n");
        }
        Ok(file)
    }

    /// The panel's texts, grouped by the entry that serves them. A variable's word gets an entry
    /// of its own, unless one without a context already translates it.
    fn group(&self, old: &[Entry<'_>]) -> Vec<(Key, Vec<&Text>)> {
        let keys = |wanted: fn(&Entry<'_>) -> bool| -> HashSet<Key> {
            old.iter().filter(|entry| wanted(entry)).filter_map(Entry::key).collect()
        };
        let (live, translated) =
            (keys(|entry| !entry.obsolete), keys(|entry| entry.is_translated()));
        let mut groups: Vec<(Key, Vec<&Text>)> = Vec::new();
        let mut indices = HashMap::new();
        for text in &self.compiler.languages.texts {
            let known = |key: &Key| live.contains(key) || translated.contains(key);
            let is_unshown = |name| self.compiler.languages.unshown.contains_key(name);
            let needless = text.literal().trim().is_empty()
                || (text.is_word && text.context.as_ref().is_some_and(is_unshown));
            if needless && !text.keys().any(|key| known(&key)) {
                continue;
            }
            let own = (text.context.clone(), text.original.text.clone());
            let shared = (None, own.1.clone());
            let keys = match (known(&own), translated.contains(&shared)) {
                // The shared entry serves for as long as the other is unfinished.
                (true, true) if !translated.contains(&own) => vec![own, shared],
                (true, _) => vec![own],
                (false, false) if text.is_word => vec![own],
                (false, _) => vec![shared],
            };
            for key in keys {
                let index = *indices.entry(key.clone()).or_insert(groups.len());
                if index == groups.len() {
                    groups.push((key, Vec::new()));
                }
                groups[index].1.push(text);
            }
        }
        groups
    }

    fn merge(&self, old: &[Entry<'_>], language: &str) -> PoFile {
        let groups = self.group(old);
        let mut wanted: HashMap<&Key, &[&Text]> =
            groups.iter().map(|(key, texts)| (key, texts.as_slice())).collect();
        let live: HashSet<Key> =
            old.iter().filter(|entry| !entry.obsolete).filter_map(Entry::key).collect();
        let (mut blocks, mut obsolete, mut unfinished) = (Vec::new(), Vec::new(), 0);
        if !old.iter().any(Entry::is_header) {
            blocks.push(header(language));
        }
        for entry in old {
            let key = entry.key().filter(|key| !entry.obsolete || !live.contains(key));
            let texts = key.and_then(|key| wanted.remove(&key));
            let mut lines = self.comments(entry, texts.unwrap_or_default());
            let body = entry.body.iter().map(|line| (*line).to_owned());
            if entry.is_header() {
                lines.extend(body.map(in_utf8));
                blocks.push(lines);
            } else if texts.is_some() || (!entry.obsolete && self.others(entry).next().is_some()) {
                unfinished +=
                    usize::from(texts.is_some() && (!entry.is_translated() || entry.is_fuzzy()));
                lines.extend(body);
                blocks.push(lines);
            } else if entry.is_translated() || !lines.is_empty() || entry.body.len() > 3 {
                lines.extend(body.map(|line| format!("#~ {line}")));
                obsolete.push(lines);
            }
        }
        for ((context, id), texts) in groups.iter().filter(|(key, _)| wanted.contains_key(key)) {
            let mut lines = self.comments(&Entry::default(), texts);
            lines.extend(context.iter().map(|context| format!("msgctxt {}", po::quote(context))));
            lines.extend([format!("msgid {}", po::quote(id)), "msgstr \"\"".to_owned()]);
            blocks.push(lines);
            unfinished += 1;
        }
        let blocks: Vec<String> =
            blocks.iter().chain(&obsolete).map(|lines| lines.join("\n") + "\n").collect();
        PoFile { path: PathBuf::new(), text: blocks.join("\n"), entries: groups.len(), unfinished }
    }

    /// The references of `entry` to other files, whose panels may share the PO file.
    fn others<'t>(&self, entry: &Entry<'t>) -> impl Iterator<Item = &'t str> {
        let lines = entry.comments.iter().filter_map(|line| line.strip_prefix("#:"));
        lines.flat_map(str::split_whitespace).filter(|reference| {
            let file = reference.rsplit_once(':').map_or(*reference, |(file, _)| file);
            file.rsplit(['/', '\\']).next() != Some(&self.name)
        })
    }

    /// The comments for `entry`, which serves `texts`, in gettext's order.
    fn comments(&self, entry: &Entry<'_>, texts: &[&Text]) -> Vec<String> {
        let shared = texts.is_empty() && self.others(entry).next().is_some();
        let is_own =
            |line: &str| !shared && OWN_COMMENTS.iter().any(|start| line.starts_with(start));
        let kept = entry.comments.iter().filter(|line| !line.starts_with("#:") && !is_own(line));
        let (last, mut lines): (Vec<String>, Vec<String>) = kept
            .map(|line| (*line).to_owned())
            .partition(|line| ["#,", "#|", "#~"].iter().any(|start| line.starts_with(start)));
        let mut places: Vec<String> = Vec::new();
        let mut references: Vec<String> = self.others(entry).map(str::to_owned).collect();
        let mut listed: HashSet<String> = references.iter().cloned().collect();
        for text in texts {
            let context = text.context.clone().unwrap_or_else(|| "anywhere".to_owned());
            let place = if text.is_word { format!("with the value of {context}") } else { context };
            let line = self.source.line(text.original.span.start);
            for (list, new) in
                [(&mut places, place), (&mut references, format!("{}:{line}", self.name))]
            {
                if listed.insert(new.clone()) {
                    list.push(new);
                }
            }
        }
        if !texts.is_empty() {
            let room = texts.iter().filter_map(|text| self.compiler.languages.room(text)).min();
            let holes = texts.iter().any(|text| text.literal() != text.original.text);
            let besides = if holes { ", besides the placeholders" } else { "" };
            let room = match room {
                Some(room) if room < ANY_LENGTH => count(room, "character") + besides,
                Some(_) => "any length, since it scrolls".to_owned(),
                None => "what its neighbours leave".to_owned(),
            };
            let notes = OWN_COMMENTS.iter().zip([room, places.join(", ")]);
            lines.extend(notes.map(|(start, note)| format!("{start}{note}")));
        }
        references
            .sort_by_key(|reference| reference.rsplit_once(':').map(|(file, _)| file.to_owned()));
        lines.extend(references.chunks(4).map(|some| format!("#: {}", some.join(" "))));
        lines.extend(last);
        lines
    }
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

/// A line of the header, with any charset that it names changed to the one that is written.
fn in_utf8(line: String) -> String {
    let Some((before, _, after)) = po::declared(&line) else { return line };
    format!("{before}UTF-8{after}")
}

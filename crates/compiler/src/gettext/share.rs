//! Which entries serve a text: one without a context, and those that translate a use differently.

use std::collections::{HashMap, HashSet};

use super::Listed;
use super::po::{Entry, Key, UNWRITABLE};

/// A file's entries, which have distinct keys.
pub(super) struct Entries<'t> {
    /// An entry that is merged into another leaves a gap.
    all: Vec<Option<Entry<'t>>>,
    places: HashMap<Key, usize>,
}

impl<'t> Entries<'t> {
    pub fn new(entries: Vec<Entry<'t>>) -> Entries<'t> {
        let places = entries.iter().zip(0..).filter_map(|(entry, at)| Some((entry.key()?, at)));
        Entries { places: places.collect(), all: entries.into_iter().map(Some).collect() }
    }

    pub fn into_vec(self) -> Vec<Entry<'t>> {
        self.all.into_iter().flatten().collect()
    }

    fn get(&self, key: &Key) -> Option<&Entry<'t>> {
        self.all[*self.places.get(key)?].as_ref()
    }

    fn take(&mut self, key: &Key) -> Option<(usize, Entry<'t>)> {
        let at = self.places.remove(key)?;
        Some((at, self.all[at].take()?))
    }

    fn is(&self, key: &Key, test: impl Fn(&Entry<'t>) -> bool) -> bool {
        self.get(key).is_some_and(test)
    }

    /// Whether there is an entry for `key` that is live, or worth reviving.
    fn has(&self, key: &Key) -> bool {
        self.is(key, |entry| !entry.obsolete || entry.is_translated())
    }
}

/// The uses of one text.
pub(super) struct Uses<'w>(Vec<&'w Listed<'w>>);

impl<'w> Uses<'w> {
    /// Those of each of `texts`, in the order of their first use.
    pub fn of_each(texts: &'w [Listed<'w>]) -> Vec<Uses<'w>> {
        let (mut all, mut places) = (Vec::new(), HashMap::new());
        // No display can show such a text, so the compiler has refused it if anything tries.
        for listed in texts.iter().filter(|it| !it.message.original.text.contains(UNWRITABLE)) {
            let at = *places.entry(&listed.message.original.text).or_insert(all.len());
            if at == all.len() {
                all.push(Uses(Vec::new()));
            }
            all[at].0.push(listed);
        }
        all
    }

    pub fn shared_key(&self) -> Key {
        (None, self.0[0].message.original.text.clone())
    }

    fn has_template(&self) -> bool {
        self.0.iter().any(|it| !it.message.is_word)
    }

    /// Those that can share an entry, and the words that cannot: a brace is a character in a word
    /// and syntax in a template, so one translation would not suit both.
    fn split(&self) -> (Vec<&'w Listed<'w>>, Vec<&'w Listed<'w>>) {
        let clashes = has_braces(&self.shared_key().1) && self.has_template();
        self.0.iter().partition(|it| !(clashes && it.message.is_word))
    }

    /// Merges the entries with a context that say nothing of their own into the one without.
    /// `is_foreign` tells an entry that another panel uses. Gives whether the entry without a
    /// context lost its translation to another, and now has it as a comment.
    pub fn share(
        &self,
        entries: &mut Entries<'_>,
        is_foreign: impl Fn(&Entry<'_>) -> bool,
    ) -> bool {
        let (key, (sharing, _)) = (self.shared_key(), self.split());
        let mut seen = HashSet::new();
        let mut own = Vec::from_iter(sharing.iter().map(|it| it.message.own_key()));
        let is_relied_on = own.iter().any(|key| !entries.is(key, Entry::is_translated));
        own.retain(|key| entries.has(key) && seen.insert(key.clone()));
        own.sort_by_key(|key| entries.places[key]);
        // Replacing an entry that is in use would spread a translation meant for one place.
        let stays = (is_relied_on && entries.has(&key))
            || entries.is(&key, |it| !it.obsolete && (it.is_finished() || is_foreign(it)));
        let chosen = if stays { Some(&key) } else { self.commonest(&own, entries) };
        let Some((at, mut shared)) = chosen.and_then(|key| entries.take(key)) else { return false };
        shared.drop_context();
        let mut is_displaced = false;
        if let Some((_, old)) = entries.take(&key) {
            is_displaced = !old.obsolete && old.is_translated() && !old.agrees_with(&shared);
            shared.absorb(old);
        }
        for key in &own {
            if entries.is(key, |it| !it.is_translated() || it.agrees_with(&shared)) {
                entries.take(key).into_iter().for_each(|(_, entry)| shared.absorb(entry));
            }
        }
        entries.all[at] = Some(shared);
        entries.places.insert(key, at);
        is_displaced
    }

    /// Of the entries for `keys`, the first with the commonest translation that suits every use.
    /// A fuzzy one counts only if none is finished, and an empty one only if all are empty.
    fn commonest<'k>(&self, keys: &'k [Key], entries: &Entries<'_>) -> Option<&'k Key> {
        let needs_template = self.has_template() && !has_braces(&self.shared_key().1);
        let suits = |entry: &Entry<'_>| {
            !(needs_template && entry.text().is_some_and(|it| has_braces(&it.text)))
        };
        let found = keys.iter().filter_map(|key| Some((key, entries.get(key)?)));
        let found = Vec::from_iter(found.filter(|(_, entry)| suits(entry)));
        let mut counts = HashMap::new();
        found.iter().for_each(|(_, entry)| *counts.entry(entry.translation()).or_insert(0) += 1);
        let best = found.iter().rev().max_by_key(|(_, entry)| {
            (entry.is_finished(), entry.is_translated(), counts[&entry.translation()])
        });
        best.map(|(key, _)| *key)
    }

    /// The entries that the file should have for the text, each with the uses that it serves.
    pub fn groups(&self, entries: &Entries<'_>) -> Vec<(Key, Vec<&'w Listed<'w>>)> {
        let (key, (mut sharing, apart)) = (self.shared_key(), self.split());
        let is_needed = |it: &Listed<'_>| it.is_shown && !it.message.literal().trim().is_empty();
        let mut own = Vec::from_iter(self.0.iter().filter(|it| entries.has(&it.message.own_key())));
        if entries.is(&key, Entry::is_translated) {
            sharing.clone_from(&self.0);
        } else {
            own.extend(
                apart.iter().filter(|it| is_needed(it) && !entries.has(&it.message.own_key())),
            );
        }
        // The shared entry serves a use for as long as its own is unfinished.
        let mut served = sharing.clone();
        served.retain(|it| !entries.is(&it.message.own_key(), Entry::is_finished));
        if served.iter().any(|it| is_needed(it)) {
            served.retain(|it| is_needed(it));
        } else if !entries.has(&key) {
            served.clear();
        } else if served.is_empty() {
            served = sharing;
        }
        let mut groups = Vec::from_iter((!served.is_empty()).then_some((key, served)));
        own.sort_by_key(|it| &it.message.context);
        for same in own.chunk_by(|a, b| a.message.context == b.message.context) {
            groups.push((same[0].message.own_key(), same.iter().map(|it| **it).collect()));
        }
        groups
    }
}

fn has_braces(text: &str) -> bool {
    text.contains(['{', '}'])
}

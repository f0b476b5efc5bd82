//! Who the bytes of a program and of its memory belong to, for `dotpanel size`.

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_runtime::engine::Root;
use dotpanel_runtime::program::{Encoding, Fields, New};

use super::graph::Entry;
use super::{Packed, Program};
use crate::model::{Id, ScreenId};

/// The words for the runtime's modules. The first whose path fits counts.
const FEATURES: [(&str, &str); 26] = [
    ("action", "actions"),
    ("condition", "conditions"),
    ("editor", "editors"),
    ("engine::events", "beeps"),
    ("engine::gestures", "gestures and controls"),
    ("engine::light", "light and sleep"),
    ("engine::overlay", "overlays"),
    ("engine::sleep", "light and sleep"),
    ("engine::watch", "watches"),
    ("engine", "screens"),
    ("formula::column", "records"),
    ("formula", "expressions"),
    ("menu::list", "lists"),
    ("menu", "menus"),
    ("text", "texts"),
    ("widget::canvas", "canvases"),
    ("widget::cycle", "blinks and spinners"),
    ("widget::field", "editors"),
    ("widget::form", "forms"),
    ("widget::gauge", "bars and sparklines"),
    ("widget::guard", "guards"),
    ("widget::pages", "pages"),
    ("widget::question", "questions"),
    ("widget::scroll", "scrolling"),
    ("widget::marquee", "scrolling"),
    ("", "other widgets"),
];

/// Bytes that one part of a panel takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bytes {
    /// Constant data.
    pub flash: usize,
    /// Memory.
    pub ram: usize,
}

/// Which of several parts lead to an entry.
#[derive(Clone, Copy, PartialEq)]
enum Users {
    None,
    Only(usize),
    Several,
}

impl Users {
    fn add(&mut self, other: Users) {
        if *self != other && other != Users::None {
            *self = if *self == Users::None { other } else { Users::Several };
        }
    }
}

/// The feature of the node or the state whose Rust path is `path`.
fn feature(path: &str) -> &'static str {
    let path = path.split_once("::").map_or(path, |(_, within)| within);
    FEATURES.iter().find(|(module, _)| path.starts_with(module)).map_or("", |(_, name)| name)
}

impl Packed {
    /// The index and the length of each entry, from the root down.
    fn lengths(&self) -> Vec<(usize, usize)> {
        let ends = self.placed.iter().skip(1).map(|&(_, next)| next).chain([self.bytes.len()]);
        let mut all = Vec::from_iter(
            self.placed.iter().zip(ends).map(|(&(index, at), end)| (index, end - at)),
        );
        all.sort_unstable_by(|one, other| other.cmp(one));
        all
    }

    /// Hands the users of each entry on to those that it refers to. Where `splits` says so, each of
    /// those has the part with its own number as its user instead.
    fn users(&self, splits: impl Fn(usize) -> bool) -> Vec<Users> {
        let mut users = vec![Users::None; self.graph.entries.len()];
        for (index, _) in self.lengths() {
            let own = if users[index] == Users::None { Users::Several } else { users[index] };
            for (nth, other) in self.graph.entries[index].references().enumerate() {
                users[other].add(if splits(index) { Users::Only(nth) } else { own });
            }
        }
        users
    }

    /// For each of `count` parts, the entries that no other uses.
    fn own_bytes(&self, users: &[Users], count: usize) -> Vec<Bytes> {
        let mut parts = vec![Bytes::default(); count];
        for (index, len) in self.lengths() {
            if let Users::Only(part) = users[index] {
                parts[part].flash += len;
            }
        }
        parts
    }
}

impl Program {
    /// What each of `count` screens takes that no other shares.
    pub(crate) fn bytes_by_screen(&self, count: usize) -> Vec<Bytes> {
        let entries = &self.nodes.graph.entries;
        let lists = BTreeSet::from_iter(entries.iter().filter_map(|entry| match &**entry {
            Entry::Node(node) if node.schema.name == New::<Root>::SCHEMA.name => {
                entry.references().next()
            }
            _ => None,
        }));
        let is_screens =
            |index| lists.contains(&index) && matches!(*entries[index], Entry::List(..));
        let mut screens = self.nodes.own_bytes(&self.nodes.users(is_screens), count);
        for (_, screen, bytes) in self.states.sizes(&self.nodes.format) {
            screen.map(ScreenId::index).into_iter().for_each(|it| screens[it].ram += bytes);
        }
        screens
    }

    /// The same for each of `count` languages, with the characters that it alone has.
    pub(crate) fn bytes_by_language(&self, count: usize) -> Vec<(Bytes, BTreeSet<u16>)> {
        let (packed, entries) = (&self.nodes, &self.nodes.graph.entries);
        let is_choice = |index: usize| matches!(*entries[index], Entry::Variants(_));
        let (users, mut characters) = (packed.users(is_choice), BTreeMap::new());
        let mut choices = 0;
        for (index, _) in packed.lengths() {
            choices += usize::from(is_choice(index));
            for (_, bits) in
                entries[index].values().into_iter().filter(|(it, _)| *it == Encoding::Cell)
            {
                characters.entry(bits as u16).or_insert(Users::None).add(users[index]);
            }
        }
        let references = choices * packed.format.width(Encoding::Node);
        let languages =
            packed.own_bytes(&users, count).into_iter().enumerate().map(|(nth, own)| {
                let only = characters.iter().filter(|(_, users)| **users == Users::Only(nth));
                (
                    Bytes { flash: own.flash + references, ..own },
                    only.map(|(&bits, _)| bits).collect(),
                )
            });
        languages.collect()
    }

    /// All nodes and states, by feature. A list counts for the node that has it.
    pub(crate) fn bytes_by_feature(&self) -> BTreeMap<&'static str, Bytes> {
        let (packed, mut features) = (&self.nodes, BTreeMap::<&str, Bytes>::new());
        let mut inherited = vec![""; packed.graph.entries.len()];
        let lengths = packed.lengths();
        // The alphabet comes before the first entry.
        let listed: usize = lengths.iter().map(|(_, len)| len).sum();
        features.entry("texts").or_default().flash = packed.bytes.len() - listed;
        for (index, len) in lengths {
            let entry = &packed.graph.entries[index];
            let name = match &**entry {
                Entry::Node(node) => feature(node.schema.module),
                Entry::Text(_) => "texts",
                _ => inherited[index],
            };
            entry.references().for_each(|other| inherited[other] = name);
            let name =
                if matches!(**entry, Entry::Variants(_)) { "choice of language" } else { name };
            features.entry(name).or_default().flash += len;
        }
        for (path, _, bytes) in self.states.sizes(&packed.format).filter(|(.., bytes)| *bytes > 0) {
            // The only states of no type of their own are the copies of a text that is edited.
            let is_draft = path.ends_with("::Address");
            features.entry(if is_draft { "editors" } else { feature(path) }).or_default().ram +=
                bytes;
        }
        features
    }
}

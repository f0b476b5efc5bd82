//! Names the crawl's pictures, and keeps those that are new.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Crawl, Place, Scene};
use crate::Picture;

#[derive(Default)]
pub struct SnapshotSet {
    pub crawl: Crawl,
    /// How often each path and each name has been asked for.
    paths: HashMap<String, usize>,
    names: HashMap<String, usize>,
    /// The fingerprints of the scenes of each place.
    seen: HashSet<(usize, u64)>,
}

/// `name`, or "name #2" and so on if it is taken.
fn unique(taken: &mut HashMap<String, usize>, name: String) -> String {
    let uses = taken.entry(name.clone()).or_default();
    *uses += 1;
    match *uses {
        1 => name,
        nth => unique(taken, format!("{name} #{nth}")),
    }
}

/// A name is one line, whatever the panel calls things.
fn one_line(text: &str) -> String {
    text.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

impl SnapshotSet {
    /// Adds a place, and returns its index.
    pub fn place(&mut self, within: Option<usize>, label: &str, screen: Option<usize>) -> usize {
        let label =
            Some(one_line(label)).filter(|label| !label.is_empty()).unwrap_or("_".to_owned());
        let outer = within.map(|index| &self.crawl.places[index]);
        let path = outer.map_or(label.clone(), |outer| format!("{}/{label}", outer.path));
        let depth = outer.map_or(0, |outer| outer.depth + 1);
        let path = unique(&mut self.paths, path);
        self.crawl.places.push(Place {
            label,
            path,
            depth,
            screen,
            opens: None,
            scenes: Vec::new(),
        });
        self.crawl.places.len() - 1
    }

    /// Adds a scene to `place`, unless it has no picture or looks like an earlier one there.
    pub fn keep(&mut self, place: usize, tags: &[String], pictures: Vec<Option<Picture>>) {
        if pictures.iter().all(Option::is_none)
            || !self.seen.insert((place, fingerprint(&pictures)))
        {
            return;
        }
        let (place, detail) = (&mut self.crawl.places[place], one_line(&tags.join(", ")));
        let name =
            if tags.is_empty() { place.path.clone() } else { format!("{} ({detail})", place.path) };
        let name = unique(&mut self.names, name);
        // A translation's picture takes a name too.
        for code in self.crawl.languages.iter().skip(1) {
            self.names.entry(format!("{name} [{code}]")).or_insert(1);
        }
        place.scenes.push(Scene { name, detail, pictures });
    }

    /// Notes that `what`, in `place`, could not be seen.
    pub fn miss(&mut self, what: &str, place: usize) {
        self.crawl.missed.push(format!("{what}`{}`", self.crawl.places[place].path));
    }
}

fn fingerprint(pictures: &[Option<Picture>]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for picture in pictures {
        let look = |picture: &Picture| {
            (
                picture.rows(),
                picture.dots().collect::<Vec<_>>(),
                format!("{:?}", picture.appearance),
            )
        };
        picture.as_ref().map(look).hash(&mut hasher);
    }
    hasher.finish()
}

//! Renaming, which compiles its result and refuses unless all still means the same.

mod checks;
mod saved;
mod steps;
mod translations;

use std::collections::{BTreeSet, HashMap};

use dotpanel_compiler::tree::KEYWORDS;
use dotpanel_compiler::{NameKind, Named, compose};

use crate::editing::{applied, escaped};
use crate::names::{Spot, full_name};
use crate::typed::{Typed, text_of};
use crate::{Analysis, Edit};

/// One name that becomes another.
struct Renaming<'a> {
    analysis: &'a Analysis,
    old: &'a str,
    new: &'a str,
    /// All that has to change together: one place in a component can declare several things, and
    /// some options and fields are matched by their names.
    names: BTreeSet<&'a Named>,
    /// Where they are written.
    spots: BTreeSet<Spot>,
}

impl Analysis {
    /// The edits that change the name at `offset` of `file` to `name`, or why none can.
    pub fn rename(&self, file: &str, offset: usize, name: &str) -> Result<Vec<Edit>, String> {
        let found = self.occurrences_at(file, offset);
        let Some(first) = found.first() else {
            return Err("there is no name here; put the cursor on a variable, a field, an option, a screen, an event, a component or a parameter".to_owned());
        };
        let new = compose(name);
        let renaming = Renaming::of(self, &first.named, &new)?;
        if renaming.old == new {
            return Ok(Vec::new());
        }
        let explained = |reason| format!("`{}` cannot become `{new}`: {reason}", renaming.old);
        renaming.edits().map_err(explained)
    }

    /// That of the same files after `edits`, which are put in order.
    fn edited(&self, edits: &mut [Edit]) -> Analysis {
        edits.sort_by_key(|it| (it.place.file.clone(), it.place.range.start));
        self.with(&|path| {
            let own = self.documents.iter().find(|it| it.path == path)?;
            Some(applied(&own.raw, edits.iter().filter(|it| it.place.file == path)))
        })
    }
}

impl<'a> Renaming<'a> {
    fn of(analysis: &'a Analysis, named: &'a Named, new: &'a str) -> Result<Self, String> {
        let (old, mut names, mut spots) = (&*named.name, BTreeSet::from([named]), BTreeSet::new());
        let alike = Vec::from_iter(analysis.occurrences.iter().filter(|it| it.named.name == old));
        let mut known = 0;
        while known < names.len() {
            known = names.len();
            spots.extend(alike.iter().filter(|it| names.contains(&it.named)).map(|it| it.spot));
            names.extend(alike.iter().filter(|it| spots.contains(&it.spot)).map(|it| &it.named));
            for tie in &analysis.ties {
                if tie.iter().any(|it| names.contains(it)) {
                    names.extend(tie);
                }
            }
        }
        if let Some(built) = alike.iter().find(|it| !it.is_written && names.contains(&it.named)) {
            let at = analysis.line_of(built.spot);
            return Err(format!("`{old}` is built with `$` at {at}; change its pieces by hand"));
        }
        if names.iter().any(|it| analysis.declaration(it).is_none()) {
            return Err(format!("`{old}` is not a name that the panel declares"));
        }
        Ok(Renaming { analysis, old, new, names, spots })
    }

    fn edits(&self) -> Result<Vec<Edit>, String> {
        let new = self.new;
        if new.is_empty() || new.trim() != new || new.contains(char::is_control) {
            return Err("a name needs visible characters, with no blank at either end".to_owned());
        }
        let is_value = |it: &&Named| {
            matches!(
                it.kind,
                NameKind::Variable | NameKind::Records | NameKind::Field | NameKind::Index
            )
        };
        if KEYWORDS.contains(&new) && self.names.iter().any(is_value) {
            return Err("that is a keyword of expressions; choose another name".to_owned());
        }
        self.check_clash()?;
        self.check_hidden()?;
        self.check_known()?;
        let mut edits = Vec::from_iter(self.spots.iter().map(|&spot| self.respelt(spot)));
        edits.extend(self.former_names()?);
        let mut after = self.analysis.edited(&mut edits);
        // The texts of the result tell which entries the translations need.
        self.check_meaning(&after)?;
        let translations = self.translations(&after);
        if !translations.is_empty() {
            edits.extend(translations);
            after = self.analysis.edited(&mut edits);
        }
        self.check_errors(&after)?;
        self.check_program(&after)?;
        edits.extend(self.steps());
        Ok(edits)
    }

    fn respelt(&self, (file, span): Spot) -> Edit {
        let document = &self.analysis.documents[file];
        let path = Typed::root(document.root(), self.analysis.components()).path_to(span.start);
        let string = path.last().map(|it| it.node).filter(|it| text_of(it).is_some());
        // A word or a raw string has no escapes.
        match string.is_some_and(|it| document.at(it.span).starts_with('"')) {
            true => document.edit(span, &escaped(self.new)),
            false => document.edit(span, self.new),
        }
    }

    fn has(&self, kind: NameKind, owner: &str, name: &str) -> bool {
        name == self.old && self.names.contains(&Named::new(kind, owner, name))
    }

    /// What each variable and field is called afterwards, by its full name.
    fn variables(&self) -> HashMap<String, String> {
        let kinds = [NameKind::Variable, NameKind::Field].into_iter();
        let all = kinds.flat_map(|kind| self.analysis.declared(kind)).map(|it| &it.named);
        all.map(|it| (full_name(it), full_name(&self.becomes(it, &HashMap::new())))).collect()
    }

    /// What `named` is afterwards. An option needs the new names of the `variables`.
    fn becomes(&self, named: &Named, variables: &HashMap<String, String>) -> Named {
        let owner = match named.kind {
            NameKind::Field if self.has(NameKind::Records, "", &named.owner) => self.new,
            NameKind::Parameter if self.has(NameKind::Component, "", &named.owner) => self.new,
            NameKind::Option => variables.get(&named.owner).unwrap_or(&named.owner),
            _ => &named.owner,
        };
        Named::new(
            named.kind,
            owner,
            if self.names.contains(named) { self.new } else { &named.name },
        )
    }
}

//! The pictures of one part: as it is, and with its variables at their extremes.

use dotpanel_compiler::model::{Condition, Variable};
use dotpanel_compiler::outline::{PageTrigger, Part, Role};
use dotpanel_compiler::solver::{Domain, Values, current, extremes, solve};
use dotpanel_simulator::Picture;

use super::route::{Arrival, Move, Navigator, Route};
use super::snapshot_set::SnapshotSet;
use super::values::{asked_in, describe, named_values, settable};

/// The most pages of one text that are turned.
const MAX_TURNS: usize = 100;

/// A route, and where its pictures go.
#[derive(Clone)]
pub struct Visit<'c> {
    pub route: Route<'c>,
    /// The index of the place.
    pub place: usize,
    /// What sets its pictures apart within the place.
    pub tags: Vec<String>,
    /// Whether a picture counts only with an editor open.
    pub editing: bool,
}

impl Visit<'_> {
    pub fn tagged(mut self, tag: impl Into<String>) -> Self {
        self.tags.push(tag.into());
        self
    }

    /// Adds a tag like "mode=Grill", in the place of any other for that variable.
    fn assign(&mut self, tag: String) {
        let name = tag.split_inclusive('=').next().unwrap_or_default();
        self.tags.retain(|other| !other.starts_with(name));
        self.tags.push(tag);
    }

    pub fn then(mut self, step: Move) -> Self {
        self.route.moves.push(step);
        self
    }
}

pub struct Recorder<'p> {
    pub navigator: Navigator<'p>,
    pub snapshots: SnapshotSet,
}

impl<'p> Recorder<'p> {
    /// `visit`, with values under which its goals and `more` hold.
    pub fn meeting<'c>(
        &self,
        visit: &Visit<'c>,
        more: impl IntoIterator<Item = &'c Condition>,
    ) -> Option<Visit<'c>> {
        let mut visit = visit.clone();
        visit.route.goals.extend(more);
        visit.route.values =
            solve(&visit.route.goals, &visit.route.values, &self.navigator.panel.model)?;
        Some(visit)
    }

    /// `visit` into a branch that needs `own` to hold, or all that came before it to have `failed`.
    /// It is named after the variables that decide.
    pub fn branching<'c>(
        &self,
        visit: &Visit<'c>,
        failed: &'c [Condition],
        own: &'c [Condition],
    ) -> Option<Visit<'c>> {
        let mut met = self.meeting(visit, failed.iter().chain(own))?;
        let deciding = if own.is_empty() { failed } else { own };
        for tag in asked_in(&self.navigator.panel.model, deciding, &met.route.values) {
            met.assign(tag);
        }
        Some(met)
    }

    /// Where `visit` leads, in the first language in which it leads anywhere.
    pub fn scout(&self, visit: &Visit<'_>) -> Option<Arrival> {
        (0..self.navigator.panel.model.languages.len())
            .find_map(|language| self.navigator.follow(&visit.route, language))
    }

    /// Keeps the pictures of `visit`, and returns whether there were any.
    pub fn shoot(&mut self, visit: &Visit<'_>) -> bool {
        let pictures = self.pictures(visit, true);
        let reached = pictures.iter().any(Option::is_some);
        self.snapshots.keep(visit.place, &visit.tags, pictures);
        reached
    }

    /// Shows each named value of the variables in `part`, and then all of them at each extreme.
    pub fn vary(&mut self, visit: &Visit<'_>, part: &Part) {
        for variable in self.variables_in(part, false) {
            let mut words = named_values(variable);
            words.retain(|&word| word != current(variable, &visit.route.values));
            if !words.is_empty() {
                // Each case of a `Switch` rules out nearly all, which is quicker told than tried.
                let allowed = Domain::allowed_by(&visit.route.goals, variable.id);
                words.retain(|&word| allowed.contains(word));
            }
            for word in words {
                let other = self.with(visit, [(variable, word)]);
                if let Some(mut other) =
                    other.filter(|other| current(variable, &other.route.values) == word)
                {
                    other.assign(describe(variable, word));
                    self.shoot(&other);
                }
            }
        }
        for extreme in self.extremes(visit, part) {
            // An empty list has no row to mark, and is worth seeing all the same.
            let pictures = self.pictures(&extreme, false);
            self.snapshots.keep(extreme.place, &extreme.tags, pictures);
        }
    }

    /// Shows the further pages of the text `part`, as it is and at its longest.
    pub fn read(&mut self, visit: &Visit<'_>, part: &Part, trigger: PageTrigger) {
        for start in [visit.clone()].into_iter().chain(self.extremes(visit, part)) {
            let (mut next, mut pages) = (start.clone(), vec![self.pictures(&start, true)]);
            for turn in 1..=MAX_TURNS {
                next = next.then(Move::Turn(visit.route.end, trigger));
                let mut pictures = self.pictures(&next, true);
                for (language, picture) in pictures.iter_mut().enumerate() {
                    picture.take_if(|new| {
                        pages.iter().any(|page| page[language].as_ref() == Some(new))
                    });
                }
                if pictures.iter().all(Option::is_none) {
                    break;
                }
                pages.push(pictures.clone());
                self.snapshots.keep(
                    start.place,
                    &start.clone().tagged(format!("next {turn}")).tags,
                    pictures,
                );
            }
        }
    }

    fn extremes<'c>(&self, visit: &Visit<'c>, part: &Part) -> Vec<Visit<'c>> {
        let variables = self.variables_in(part, true);
        let at = |(end, name): (usize, &str)| {
            let words = variables.iter().map(|&variable| (variable, extremes(variable)[end]));
            Some(self.with(visit, words)?.tagged(name))
        };
        ["min", "max"]
            .into_iter()
            .enumerate()
            .filter(|_| !variables.is_empty())
            .filter_map(at)
            .collect()
    }

    /// `visit` with values as near to `words` as its goals allow.
    fn with<'c, 'v>(
        &self,
        visit: &Visit<'c>,
        words: impl IntoIterator<Item = (&'v Variable, i32)>,
    ) -> Option<Visit<'c>> {
        let mut visit = visit.clone();
        let values: &mut Values = &mut visit.route.values;
        values.extend(words.into_iter().map(|(variable, word)| (variable.id, word)));
        self.meeting(&visit, [])
    }

    /// The variables of `part` and its widgets; if `deep`, those of their branches too.
    pub fn variables_in(&self, part: &Part, deep: bool) -> Vec<&'p Variable> {
        let (mut variables, mut parts) = (Vec::new(), vec![part]);
        while let Some(part) = parts.pop() {
            variables.extend(
                part.variables.iter().filter_map(|&id| settable(&self.navigator.panel.model, id)),
            );
            parts.extend(part.parts.iter().filter(|inner| match inner.role {
                Role::Item { .. } => false,
                Role::Case | Role::Page | Role::Frame(_) => deep,
                _ => true,
            }));
        }
        variables.sort_by_key(|variable| &variable.name);
        variables.dedup_by_key(|variable| variable.id);
        variables
    }

    fn pictures(&self, visit: &Visit<'_>, must_mark: bool) -> Vec<Option<Picture>> {
        let Visit { route, editing, .. } = visit;
        let picture = |language| {
            let arrival = self.navigator.follow(route, language)?;
            let there = arrival.top == route.end && (arrival.marked || !must_mark);
            (there && (arrival.editing || !editing)).then_some(arrival.picture)
        };
        (0..self.navigator.panel.model.languages.len()).map(picture).collect()
    }
}

//! Random choices that shrink.
//!
//! Each roll has a name that comes from its place in the tree of choices, and 0 is its simplest
//! outcome. Shrinking forces rolls to 0 one by one, which leaves all other parts of a panel as
//! they were.

use std::collections::HashSet;
use std::fmt::Debug;
use std::rc::Rc;

use proptest::prelude::*;
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

pub struct Dice {
    seed: u64,
    forced: HashSet<u64>,
    /// The name of the last roll.
    last: u64,
    /// The rolls that did not give 0.
    rolled: Vec<u64>,
}

/// A place among the rolls to go on from.
pub struct Scope(u64);

fn mix(a: u64, b: u64) -> u64 {
    let mut z = (a ^ b.rotate_left(32)).wrapping_add(0x9E37_79B9_7F4A_7C15);
    z = (z ^ z >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ z >> 31
}

impl Dice {
    /// A number below `sides`.
    pub fn roll(&mut self, sides: usize) -> usize {
        self.last = mix(self.last, 1);
        let number = (mix(self.seed, self.last) % sides as u64) as usize;
        if number == 0 || self.forced.contains(&self.last) {
            return 0;
        }
        self.rolled.push(self.last);
        number
    }

    /// True for `percent` in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.last = mix(self.last, 1);
        let hit = mix(self.seed, self.last) % 100 < percent as u64;
        let hit = hit && !self.forced.contains(&self.last);
        self.rolled.extend(hit.then_some(self.last));
        hit
    }

    /// One of `all`, which stays the same when shrinking takes others away.
    pub fn draw<T>(&mut self, all: impl Iterator<Item = T>, name: fn(&T) -> &str) -> Option<T> {
        self.last = mix(self.last, 1);
        let lot = mix(self.seed, self.last);
        all.min_by_key(|it| name(it).bytes().fold(lot, |lot, byte| mix(lot, byte.into())))
    }

    /// Begins rolls whose number has no effect on those after [`leave`](Self::leave).
    pub fn enter(&mut self) -> Scope {
        let outer = Scope(mix(self.last, 1));
        self.last = mix(self.last, 2);
        outer
    }

    pub fn leave(&mut self, outer: Scope) {
        self.last = outer.0;
    }
}

/// The strategy of all that `build` makes.
pub fn rolling<T: Debug>(build: impl Fn(&mut Dice) -> T + 'static) -> impl Strategy<Value = T> {
    Rolling(Rc::new(build))
}

struct Rolling<T>(Rc<dyn Fn(&mut Dice) -> T>);

impl<T> Debug for Rolling<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Rolling")
    }
}

impl<T: Debug> Strategy for Rolling<T> {
    type Tree = Tree<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Tree {
            build: Rolling(self.0.clone()),
            seed: any::<u64>().new_tree(runner)?.current(),
            forced: HashSet::new(),
            needed: HashSet::new(),
            trial: None,
            shrank: false,
        })
    }
}

struct Tree<T> {
    build: Rolling<T>,
    seed: u64,
    forced: HashSet<u64>,
    /// The rolls without which the failure went away.
    needed: HashSet<u64>,
    trial: Option<u64>,
    /// Whether this pass has made it smaller, so that another may.
    shrank: bool,
}

impl<T> Tree<T> {
    fn run(&self) -> (T, Vec<u64>) {
        let forced = self.forced.clone();
        let mut dice = Dice { seed: self.seed, forced, last: 0, rolled: Vec::new() };
        ((self.build.0)(&mut dice), dice.rolled)
    }
}

impl<T: Debug> ValueTree for Tree<T> {
    type Value = T;

    fn current(&self) -> T {
        self.run().0
    }

    fn simplify(&mut self) -> bool {
        self.shrank |= self.trial.is_some();
        let rolled = self.run().1;
        if rolled.iter().all(|it| self.needed.contains(it)) && std::mem::take(&mut self.shrank) {
            self.needed.clear();
        }
        self.trial = rolled.into_iter().find(|it| !self.needed.contains(it));
        self.trial.is_some_and(|it| self.forced.insert(it))
    }

    fn complicate(&mut self) -> bool {
        let Some(trial) = self.trial.take() else { return false };
        self.forced.remove(&trial);
        self.needed.insert(trial)
    }
}

//! The search for a picture with too many glyphs.
//!
//! It chooses one unknown after another, and leaves a branch as soon as an upper bound shows that
//! all of it fits. Independent conditions add up in the bound, so they are never tried in turn.

use dotpanel_frame::MAX_SLOTS;

use super::tree::{Glyphs, Leaf, Node, Tree};
use crate::solver::{Chosen, Predicate};

/// The most nodes that are visited for one scene. The problem is NP-hard, so some panels defeat any
/// search; such a panel gets a warning, never a pass.
const BUDGET: usize = 2_000_000;

pub(super) enum Verdict {
    Fits,
    /// With these values it needs too many.
    Exceeds(Vec<Option<i32>>),
    Unknown,
}

/// The most that a node can add to the glyphs that are sure to show.
#[derive(Clone, Copy, Default)]
struct Bound {
    /// All that it may show.
    glyphs: Glyphs,
    /// The most that it may show of glyphs without a bit.
    others: usize,
    /// The most at once.
    most: usize,
}

impl Bound {
    fn size(self) -> usize {
        self.glyphs.count_ones() as usize + self.others
    }

    fn and(self, other: Bound) -> Bound {
        let both = Bound {
            glyphs: self.glyphs | other.glyphs,
            others: self.others + other.others,
            most: 0,
        };
        Bound { most: both.size().min(self.most + other.most), ..both }
    }

    fn or(self, other: Bound) -> Bound {
        Bound {
            glyphs: self.glyphs | other.glyphs,
            others: self.others.max(other.others),
            most: self.most.max(other.most),
        }
    }
}

struct Search<'m> {
    tree: &'m Tree,
    values: Vec<Option<i32>>,
    sure: Glyphs,
    /// For each unknown, what depends on it.
    stakes: Vec<Bound>,
    work: usize,
}

/// An upper bound on the glyphs of any picture.
pub(super) fn ceiling(tree: &Tree) -> usize {
    Search::new(tree).most()
}

pub(super) fn search(tree: &Tree) -> Verdict {
    let mut search = Search::new(tree);
    // The choices made so far, each with its values that are left, the most promising last.
    let mut trail: Vec<(usize, Vec<i32>)> = Vec::new();
    loop {
        if search.most() > MAX_SLOTS {
            let stakes = search.stakes.iter().enumerate().rev();
            let open =
                stakes.filter(|(unknown, it)| it.size() > 0 && search.values[*unknown].is_none());
            let certain = search.sure.count_ones() as usize > MAX_SLOTS;
            match open.max_by_key(|(_, stake)| stake.size()) {
                // Past that point it only looks for a worse picture to report.
                _ if certain && search.work > BUDGET / 16 => {
                    return Verdict::Exceeds(search.values);
                }
                None => return Verdict::Exceeds(search.values),
                Some(_) if search.work > BUDGET => return Verdict::Unknown,
                Some((unknown, _)) => trail.push((unknown, search.promising(unknown))),
            }
        }
        loop {
            let Some((unknown, left)) = trail.last_mut() else { return Verdict::Fits };
            search.values[*unknown] = left.pop();
            if search.values[*unknown].is_some() {
                break;
            }
            trail.pop();
        }
    }
}

/// Gives `visit` each leaf of `node` that is sure to show with `values`.
pub(super) fn shown<'n>(node: &'n Node, values: &Chosen, visit: &mut impl FnMut(&'n Leaf)) {
    let (rows, items) = match node {
        Node::Leaf(leaf) => return visit(leaf),
        Node::All(parts) => return parts.iter().for_each(|part| shown(part, values, visit)),
        Node::Tied(_, inner) => return shown(inner, values, visit),
        Node::First(cases) => (1, &cases[..]),
        Node::Window { start, rows, items } => {
            (*rows, values[*start].map_or(&[][..], |start| &items[start as usize..]))
        }
    };
    let answers = items.iter().map(|(predicate, item)| (predicate.evaluate(values), item));
    for (answer, item) in answers.filter(|(answer, _)| *answer != Ok(false)).take(rows) {
        if answer.is_ok() {
            shown(item, values, visit);
        }
    }
}

impl Search<'_> {
    fn new(tree: &Tree) -> Search<'_> {
        let values = vec![None; tree.unknowns.all.len()];
        Search { tree, values, sure: 0, stakes: Vec::new(), work: 0 }
    }

    /// An upper bound on the glyphs of a picture with the values so far.
    fn most(&mut self) -> usize {
        self.sure = 0;
        shown(&self.tree.root, &self.values, &mut |leaf| {
            if leaf.at_once >= leaf.glyphs.count_ones() as usize {
                self.sure |= leaf.glyphs;
            }
        });
        self.stakes = vec![Bound::default(); self.values.len()];
        self.sure.count_ones() as usize + self.bound(&self.tree.root).most
    }

    /// The values of `unknown` that may lead to too many glyphs.
    fn promising(&mut self, unknown: usize) -> Vec<i32> {
        let mut rated = Vec::new();
        for &value in self.tree.unknowns.all[unknown].1.iter().rev() {
            self.values[unknown] = Some(value);
            let most = if self.work > BUDGET { MAX_SLOTS + 1 } else { self.most() };
            rated.extend((most > MAX_SLOTS).then_some((most, self.sure.count_ones(), value)));
        }
        rated.sort_by_key(|&(most, sure, _)| (most, sure));
        rated.into_iter().map(|(.., value)| value).collect()
    }

    fn bound(&mut self, node: &Node) -> Bound {
        self.work += 1;
        match node {
            Node::Leaf(leaf) => {
                let glyphs = leaf.glyphs & !self.sure;
                let most = leaf.at_once.min(glyphs.count_ones() as usize) + leaf.others;
                Bound { glyphs, others: leaf.others, most }
            }
            Node::All(parts) => {
                parts.iter().fold(Bound::default(), |sum, part| sum.and(self.bound(part)))
            }
            Node::Tied(unknown, inner)
                if self.values[*unknown].is_none() && self.work <= BUDGET =>
            {
                let mut bound = Bound::default();
                for &value in &self.tree.unknowns.all[*unknown].1 {
                    self.values[*unknown] = Some(value);
                    bound = bound.or(self.bound(inner));
                }
                self.values[*unknown] = None;
                self.stake(*unknown, bound)
            }
            Node::Tied(_, inner) => self.bound(inner),
            Node::First(cases) => self.window(cases, 1),
            Node::Window { start, rows, items } => match self.values[*start] {
                Some(start) => self.window(&items[start as usize..], *rows),
                None => {
                    let bound = self.any_window(items, *rows);
                    self.stake(*start, bound)
                }
            },
        }
    }

    fn stake(&mut self, unknown: usize, bound: Bound) -> Bound {
        self.stakes[unknown] = self.stakes[unknown].and(bound);
        bound
    }

    /// The bound for the first `rows` of `items` whose predicates hold.
    fn window(&mut self, items: &[(Predicate, Node)], rows: usize) -> Bound {
        let (mut bounds, mut filled, mut awaited) = (Vec::new(), 0, None);
        for (predicate, item) in items {
            self.work += 1;
            match predicate.evaluate(&self.values) {
                _ if filled == rows => break,
                Ok(false) => continue,
                Ok(true) => filled += 1,
                Err(unknown) => awaited = awaited.or(Some(unknown)),
            }
            bounds.push(self.bound(item));
        }
        let bound = largest(bounds, rows);
        awaited.map_or(bound, |unknown| self.stake(unknown, bound))
    }

    /// The same, from any start.
    fn any_window(&mut self, items: &[(Predicate, Node)], rows: usize) -> Bound {
        let (mut bounds, mut settled) = (Vec::new(), true);
        for (predicate, item) in items {
            let answer = predicate.evaluate(&self.values);
            settled &= answer.is_ok();
            bounds.extend((answer != Ok(false)).then(|| self.bound(item)));
        }
        if !settled || bounds.len() <= rows {
            return largest(bounds, rows);
        }
        let sums = bounds
            .windows(rows)
            .map(|some| some.iter().copied().fold(Bound::default(), Bound::and));
        sums.fold(Bound::default(), Bound::or)
    }
}

/// The bound for any `count` of `bounds`.
fn largest(mut bounds: Vec<Bound>, count: usize) -> Bound {
    bounds.sort_by_key(|bound| std::cmp::Reverse(bound.most));
    let all = bounds.iter().copied().fold(Bound::default(), Bound::and);
    Bound { most: all.most.min(bounds.iter().take(count).map(|bound| bound.most).sum()), ..all }
}

//! From the cells of a scene to the glyphs that they need on one ROM.

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::{Area, Cell, Glyph, Typesetter};

use crate::model::{Condition, Model};
use crate::passes::usage::{Scene, Usage};
use crate::solver::{Predicate, Unknowns};

/// A bit for each different glyph of a scene.
pub(super) type Glyphs = u128;

/// A [`Usage`], less all that needs no slot.
pub(super) enum Node {
    Leaf(Leaf),
    All(Vec<Node>),
    /// Parts that ask about the same unknown, and so are best bounded together.
    Tied(usize, Box<Node>),
    First(Vec<(Predicate, Node)>),
    Window {
        start: usize,
        rows: usize,
        items: Vec<(Predicate, Node)>,
    },
}

/// Up to `at_once` of `glyphs`, and `others` that have no bit.
pub(super) struct Leaf {
    pub glyphs: Glyphs,
    pub at_once: usize,
    pub others: usize,
    /// Its text, if it is one.
    pub cells: Vec<Cell>,
    /// The marks of which it shows one, if it is that.
    pub marks: Vec<Cell>,
    pub area: Area,
}

pub(super) struct Tree {
    pub root: Node,
    pub unknowns: Unknowns,
}

const NOTHING: Node = Node::All(Vec::new());

impl Node {
    fn is_nothing(&self) -> bool {
        matches!(self, Node::All(parts) if parts.is_empty())
    }
}

impl Tree {
    /// That of `scene`, and of the rows of the scene `under` it that it leaves bare.
    pub fn of(
        model: &Model,
        typesetter: &Typesetter<'_>,
        scene: &Scene,
        under: Option<&Scene>,
    ) -> Tree {
        let mut builder = Builder {
            model,
            typesetter,
            bits: BTreeMap::new(),
            unknowns: Unknowns::default(),
            cover: None,
        };
        let mut parts = vec![builder.node(&scene.usage, scene.area)];
        builder.cover = Some(scene.area);
        parts.extend(under.map(|under| builder.node(&under.usage, under.area)));
        Tree { root: tie(all(parts)), unknowns: builder.unknowns }
    }
}

struct Builder<'a> {
    model: &'a Model,
    typesetter: &'a Typesetter<'a>,
    bits: BTreeMap<Glyph, u32>,
    unknowns: Unknowns,
    /// The rows that an overlay hides.
    cover: Option<Area>,
}

impl Builder<'_> {
    fn node(&mut self, usage: &Usage, area: Area) -> Node {
        match usage {
            Usage::Cells(cells) => {
                let glyphs = cells.iter().filter_map(|&cell| self.typesetter.glyph(cell)).collect();
                self.leaf(glyphs, usize::MAX, cells, area)
            }
            Usage::Among(cells, shapes, at_once) if cells.is_empty() && shapes.is_empty() => {
                let leaf = Leaf {
                    glyphs: 0,
                    at_once: 0,
                    others: *at_once,
                    cells: Vec::new(),
                    marks: Vec::new(),
                    area,
                };
                if *at_once == 0 { NOTHING } else { Node::Leaf(leaf) }
            }
            Usage::Among(cells, shapes, at_once) => {
                let letters = cells.iter().filter_map(|&cell| self.typesetter.glyph(cell));
                self.leaf(letters.chain(shapes.iter().copied()).collect(), *at_once, &[], area)
            }
            Usage::Mark(cells) => {
                let marks = Vec::from_iter(
                    cells.iter().copied().filter(|&cell| self.typesetter.glyph(cell).is_some()),
                );
                match self.node(&Usage::Among(cells.clone(), BTreeSet::new(), 1), area) {
                    Node::Leaf(leaf) => Node::Leaf(Leaf { marks, ..leaf }),
                    nothing => nothing,
                }
            }
            Usage::All(parts) => all(parts.iter().map(|part| self.node(part, area)).collect()),
            Usage::At(area, _) if self.bare_rows(*area).is_empty() => NOTHING,
            Usage::At(area, inner) => self.node(inner, *area),
            Usage::First(cases) => {
                let cases = self.cases(cases, area);
                if cases.is_empty() { NOTHING } else { Node::First(cases) }
            }
            Usage::Window(rows, items) => {
                let items = self.cases(items, area);
                if items.is_empty() {
                    return NOTHING;
                }
                // Rows that show on both sides of an overlay are not neighbours.
                let bare = self.bare_rows(area);
                let span =
                    bare.last().zip(bare.first()).map_or(0, |(last, first)| last - first + 1);
                let rows = usize::from(span).min(*rows);
                Node::Window { start: self.unknowns.start(items.len()), rows, items }
            }
        }
    }

    /// `cases`, up to the last that needs a slot.
    fn cases(&mut self, cases: &[(Condition, Usage)], area: Area) -> Vec<(Predicate, Node)> {
        let mut nodes: Vec<Node> = cases.iter().map(|(_, it)| tie(self.node(it, area))).collect();
        while nodes.pop_if(|node| node.is_nothing()).is_some() {}
        let pairs = cases.iter().zip(nodes);
        pairs.map(|((when, _), node)| (self.unknowns.predicate(when, self.model), node)).collect()
    }

    fn bare_rows(&self, area: Area) -> Vec<u8> {
        let rows = |area: Area| area.row..area.row.saturating_add(area.height);
        rows(area).filter(|row| self.cover.is_none_or(|it| !rows(it).contains(row))).collect()
    }

    fn leaf(
        &mut self,
        glyphs: BTreeSet<Glyph>,
        at_once: usize,
        cells: &[Cell],
        area: Area,
    ) -> Node {
        if glyphs.is_empty() || at_once == 0 {
            return NOTHING;
        }
        let mut leaf =
            Leaf { glyphs: 0, at_once, others: 0, cells: cells.to_vec(), marks: Vec::new(), area };
        for glyph in glyphs {
            let next = self.bits.len() as u32;
            match Glyphs::checked_shl(1, *self.bits.entry(glyph).or_insert(next)) {
                Some(bit) => leaf.glyphs |= bit,
                None => leaf.others = at_once.min(leaf.others + 1),
            }
        }
        Node::Leaf(leaf)
    }
}

/// All of `parts`, in one flat list, with those that draw on the same few shapes as one.
fn all(parts: Vec<Node>) -> Node {
    let mut flat: Vec<Node> = Vec::new();
    for part in parts
        .into_iter()
        .flat_map(|part| if let Node::All(inner) = part { inner } else { vec![part] })
    {
        if let Node::Leaf(new) = &part
            && let Some(old) = flat.iter_mut().find_map(|old| match old {
                Node::Leaf(old) if old.glyphs == new.glyphs => Some(old),
                _ => None,
            })
            && old.cells.is_empty()
            && new.cells.is_empty()
        {
            old.at_once = old.at_once.saturating_add(new.at_once);
            old.others += new.others;
        } else {
            flat.push(part);
        }
    }
    Node::All(flat)
}

/// `node`, with its neighbouring choices on one unknown tied together.
fn tie(node: Node) -> Node {
    let Node::All(parts) = node else { return node };
    let (mut groups, mut untied) = (BTreeMap::<usize, Vec<Node>>::new(), Vec::new());
    for part in parts {
        let Node::First(cases) = &part else {
            untied.push(part);
            continue;
        };
        match cases.iter().find_map(|(predicate, _)| predicate.subject()) {
            Some(unknown) => groups.entry(unknown).or_default().push(part),
            None => untied.push(part),
        }
    }
    for (unknown, mut group) in groups {
        match group.len() {
            1 => untied.append(&mut group),
            _ => untied.push(Node::Tied(unknown, Node::All(group).into())),
        }
    }
    Node::All(untied)
}

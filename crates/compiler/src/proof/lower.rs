//! From the cells of a scene to the glyphs that they need on one ROM.

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::{Area, Cell, Font, Frame, Glyph, Rom, Size, Typesetter};

use super::question::{Question, Unknowns};
use super::{Demand, Scene};
use crate::compiler::Compiler;
use crate::condition::Condition;

/// A bit for each different glyph of a scene.
pub(super) type Glyphs = u128;

/// A [`Demand`], less all that needs no slot.
pub(super) enum Node {
    Leaf(Leaf),
    All(Vec<Node>),
    /// Parts that ask about the same unknown, and so are best bounded together.
    Tied(usize, Box<Node>),
    First(Vec<(Question, Node)>),
    Window {
        start: usize,
        rows: usize,
        items: Vec<(Question, Node)>,
    },
}

/// Up to `at_once` of `glyphs`, and `others` that have no bit.
pub(super) struct Leaf {
    pub glyphs: Glyphs,
    pub at_once: usize,
    pub others: usize,
    /// Its text, if it is one.
    pub cells: Vec<Cell>,
    pub area: Area,
}

pub(super) struct Model {
    pub root: Node,
    pub unknowns: Unknowns,
}

const NOTHING: Node = Node::All(Vec::new());

impl Node {
    fn is_nothing(&self) -> bool {
        matches!(self, Node::All(parts) if parts.is_empty())
    }
}

/// The model of `scene`, and of the rows of the scene `under` it that it leaves bare.
pub(super) fn model(
    compiler: &Compiler<'_>,
    scene: &Scene,
    under: Option<&Scene>,
    font: &Font<'_>,
    rom: &Rom,
) -> Model {
    let frame = Frame::<[u8; 0]>::new(Size::new(1, 1));
    let mut lowering = Lowering {
        typesetter: Typesetter { frame: &frame, font, rom },
        compiler,
        bits: BTreeMap::new(),
        unknowns: Unknowns::default(),
        cover: None,
    };
    let mut parts = vec![lowering.node(&scene.demand, scene.area)];
    lowering.cover = Some(scene.area);
    parts.extend(under.map(|under| lowering.node(&under.demand, under.area)));
    Model { root: tie(all(parts)), unknowns: lowering.unknowns }
}

struct Lowering<'l, 'a> {
    typesetter: Typesetter<'l>,
    compiler: &'l Compiler<'a>,
    bits: BTreeMap<Glyph, u32>,
    unknowns: Unknowns,
    /// The rows that an overlay hides.
    cover: Option<Area>,
}

impl Lowering<'_, '_> {
    fn node(&mut self, demand: &Demand, area: Area) -> Node {
        match demand {
            Demand::Cells(cells) => {
                let glyphs = cells.iter().filter_map(|&cell| self.typesetter.glyph(cell)).collect();
                self.leaf(glyphs, usize::MAX, cells, area)
            }
            Demand::Among(cells, shapes, at_once) if cells.is_empty() && shapes.is_empty() => {
                let leaf =
                    Leaf { glyphs: 0, at_once: 0, others: *at_once, cells: Vec::new(), area };
                if *at_once == 0 { NOTHING } else { Node::Leaf(leaf) }
            }
            Demand::Among(cells, shapes, at_once) => {
                let letters = cells.iter().filter_map(|&cell| self.typesetter.glyph(cell));
                self.leaf(letters.chain(shapes.iter().copied()).collect(), *at_once, &[], area)
            }
            Demand::All(parts) => all(parts.iter().map(|part| self.node(part, area)).collect()),
            Demand::At(area, _) if self.bare_rows(*area).is_empty() => NOTHING,
            Demand::At(area, inner) => self.node(inner, *area),
            Demand::First(cases) => {
                let cases = self.cases(cases, area);
                if cases.is_empty() { NOTHING } else { Node::First(cases) }
            }
            Demand::Window(rows, items) => {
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
    fn cases(&mut self, cases: &[(Condition, Demand)], area: Area) -> Vec<(Question, Node)> {
        let mut nodes: Vec<Node> = cases.iter().map(|(_, it)| tie(self.node(it, area))).collect();
        while nodes.pop_if(|node| node.is_nothing()).is_some() {}
        let pairs = cases.iter().zip(nodes);
        pairs.map(|((when, _), node)| (self.unknowns.question(when, self.compiler), node)).collect()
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
        let mut leaf = Leaf { glyphs: 0, at_once, others: 0, cells: cells.to_vec(), area };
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
        match cases.iter().find_map(|(question, _)| question.subject()) {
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

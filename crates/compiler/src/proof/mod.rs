//! The proof that no picture needs more glyphs than a display has slots.
//!
//! While a screen is placed, its widgets say what they can show (`record`). For each ROM that
//! becomes a tree of sets of glyphs (`lower`), which is searched for a picture with too many
//! (`search`). A template says its own cells, so most widgets need say nothing.

mod explain;
mod lower;
mod question;
mod record;
mod search;

use std::collections::BTreeSet;

use dotpanel_frame::{Area, Cell, Font, Glyph, MAX_SLOTS, Rom};
pub(crate) use record::Recorder;
use search::Verdict;

use crate::Span;
use crate::compiler::Compiler;
use crate::condition::Condition;

/// The most pairs of an overlay and a screen beneath it that are searched.
const MOST_PAIRS: usize = 20_000;

/// What a part of a screen can show.
#[derive(Clone)]
pub(crate) enum Demand {
    /// All these cells.
    Cells(Vec<Cell>),
    /// Up to so many of these cells and shapes. Of none, so many that only the firmware knows.
    Among(BTreeSet<Cell>, BTreeSet<Glyph>, usize),
    All(Vec<Demand>),
    /// The first whose condition holds.
    First(Vec<(Condition, Demand)>),
    /// So many in a row of those whose condition holds, starting anywhere.
    Window(usize, Vec<(Condition, Demand)>),
    /// What lies within an area.
    At(Area, Box<Demand>),
}

impl Demand {
    pub const NOTHING: Demand = Demand::All(Vec::new());

    /// Any one of `demands`.
    pub fn any(demands: impl IntoIterator<Item = Demand>) -> Demand {
        Demand::Window(1, demands.into_iter().map(|it| (Condition::constant(true), it)).collect())
    }

    /// Makes each choice in it free of the variables.
    fn untie(&mut self) {
        match self {
            Demand::All(parts) => parts.iter_mut().for_each(Demand::untie),
            Demand::First(cases) => {
                cases.iter_mut().for_each(|(_, demand)| demand.untie());
                *self = Demand::any(cases.drain(..).map(|(_, demand)| demand));
            }
            _ => {}
        }
    }
}

/// A screen, an overlay or a full-screen editor.
struct Scene {
    /// Its index among the screens, or that of the screen which it belongs to.
    screen: u16,
    span: Span,
    /// What a message calls it.
    noun: String,
    area: Area,
    demand: Demand,
}

impl Compiler<'_> {
    /// Warns of each scene that can need more glyphs at once than there are slots.
    pub fn prove_glyphs(&mut self, font: &Font<'_>) {
        if self.has_errors() {
            return;
        }
        let mut scenes = std::mem::take(&mut self.proof.scenes);
        scenes.retain(|scene| !self.allows_fallbacks(scene.screen));
        let (whole, strips): (Vec<&Scene>, Vec<&Scene>) =
            scenes.iter().partition(|scene| scene.area.height == self.size.rows);
        for rom in self.repertoire.roms.clone() {
            let sound: Vec<&Scene> =
                whole.iter().copied().filter(|scene| self.prove(scene, None, font, rom)).collect();
            self.prove_strips(&strips, &sound, font, rom);
        }
    }

    /// Proves each of `strips` over each of the `sound` scenes, since the firmware can open it over
    /// anything. One report of each is enough.
    fn prove_strips(&mut self, strips: &[&Scene], sound: &[&Scene], font: &Font<'_>, rom: &Rom) {
        if strips.is_empty() {
            return;
        }
        let ceiling = |compiler: &Self, scene| {
            search::ceiling(&lower::model(compiler, scene, None, font, rom)).min(MAX_SLOTS)
        };
        // For each number of slots, the scenes that may not leave so many free.
        let mut rivals: [Vec<&Scene>; MAX_SLOTS + 1] = Default::default();
        for &scene in sound {
            let free = MAX_SLOTS - ceiling(self, scene);
            rivals[free + 1..].iter_mut().for_each(|scenes| scenes.push(scene));
        }
        let mut pairs = 0;
        for &strip in strips {
            if !self.prove(strip, None, font, rom) {
                continue;
            }
            let rivals = &rivals[ceiling(self, strip)];
            if pairs + rivals.len() > MOST_PAIRS {
                self.warn(strip.span, explain::doubt(&strip.noun, rom));
                continue;
            }
            pairs += rivals.len();
            _ = rivals.iter().all(|under| self.prove(strip, Some(under), font, rom));
        }
    }

    /// Whether `scene`, with what it leaves of the scene `under` it, always has its slots.
    fn prove(&mut self, scene: &Scene, under: Option<&Scene>, font: &Font<'_>, rom: &Rom) -> bool {
        let model = lower::model(self, scene, under, font, rom);
        let verdict = search::search(&model);
        let noun = match under {
            Some(under) => format!("{} over {}", scene.noun, under.noun),
            None => scene.noun.clone(),
        };
        let (problem, note) = match verdict {
            Verdict::Fits => return true,
            Verdict::Exceeds(values) => explain::excess(self, &noun, &model, &values, font, rom),
            Verdict::Unknown => (explain::doubt(&noun, rom), None),
        };
        self.warn(scene.span, problem).note = note;
        false
    }
}

//! The proof that no picture needs more glyphs than a display has slots.
//!
//! For each ROM, what a scene can show becomes a tree of sets of glyphs (`tree`), which is searched
//! for a picture with too many (`search`).

mod explain;
mod search;
mod tree;

use dotpanel_frame::{Frame, MAX_SLOTS, Size, Typesetter};
use search::Verdict;
use tree::Tree;

use super::font::Typography;
use super::usage::{Scene, Survey};
use crate::model::Model;
use crate::report::{Report, Reporter};

/// The most pairs of an overlay and a screen beneath it that are searched.
const MOST_PAIRS: usize = 20_000;

/// Warns of each scene that can need more glyphs at once than there are slots.
pub(super) fn prove(
    model: &Model,
    survey: &Survey,
    typography: &Typography,
    size: Size,
    report: &mut Reporter,
) {
    let frame = Frame::<[u8; 0]>::new(Size::new(1, 1));
    let scenes =
        survey.scenes.iter().filter(|scene| !model.lenient_screens.contains(&scene.screen));
    let (whole, strips): (Vec<&Scene>, Vec<&Scene>) =
        scenes.partition(|scene| scene.area.height == size.rows);
    for rom in &model.roms {
        let mut prover = Prover {
            model,
            typesetter: Typesetter { frame: &frame, font: &typography.font(), rom },
            report,
        };
        let sound = Vec::from_iter(whole.iter().copied().filter(|scene| prover.prove(scene, None)));
        if !strips.is_empty() {
            prover.prove_strips(&strips, &sound);
        }
    }
}

struct Prover<'a> {
    model: &'a Model,
    typesetter: Typesetter<'a>,
    report: &'a mut Reporter,
}

impl Prover<'_> {
    /// Proves each of `strips` over each of the `sound` scenes, since the firmware can open it over
    /// anything. One report of each is enough.
    fn prove_strips(&mut self, strips: &[&Scene], sound: &[&Scene]) {
        // For each number of slots, the scenes that may not leave so many free.
        let mut rivals: [Vec<&Scene>; MAX_SLOTS + 1] = Default::default();
        for &scene in sound {
            let free = MAX_SLOTS - self.ceiling(scene);
            rivals[free + 1..].iter_mut().for_each(|scenes| scenes.push(scene));
        }
        let mut pairs = 0;
        for &strip in strips {
            if !self.prove(strip, None) {
                continue;
            }
            let rivals = &rivals[self.ceiling(strip)];
            if pairs + rivals.len() > MOST_PAIRS {
                self.report.warn(
                    strip.span,
                    explain::doubt(&strip.noun, self.typesetter.rom),
                    explain::HELP,
                );
                continue;
            }
            pairs += rivals.len();
            _ = rivals.iter().all(|under| self.prove(strip, Some(under)));
        }
    }

    fn ceiling(&self, scene: &Scene) -> usize {
        search::ceiling(&Tree::of(self.model, &self.typesetter, scene, None)).min(MAX_SLOTS)
    }

    /// Whether `scene`, with what it leaves of the scene `under` it, always has its slots.
    fn prove(&mut self, scene: &Scene, under: Option<&Scene>) -> bool {
        let tree = Tree::of(self.model, &self.typesetter, scene, under);
        let noun = || {
            under.map_or(scene.noun.clone(), |under| format!("{} over {}", scene.noun, under.noun))
        };
        let (message, note) = match search::search(&tree) {
            Verdict::Fits => return true,
            Verdict::Exceeds(values) => {
                explain::excess(self.model, &self.typesetter, &noun(), &tree, &values)
            }
            Verdict::Unknown => (explain::doubt(&noun(), self.typesetter.rom), None),
        };
        self.report.warn(scene.span, message, explain::HELP).note = note;
        false
    }
}

//! Visits all of a panel, with no steps written.

mod route;
mod shoot;
mod snapshot_set;
mod values;
mod walk;

use dotpanel_compiler::Panel;
use dotpanel_simulator::{Picture, Wiring};

use crate::Snaps;
use crate::play::recompile;

/// Visits every screen, branch, page, menu item, editor and overlay of `P`, in every language and
/// at the extreme values. The pictures are those that `dotpanel test --crawl` stores.
///
/// ```
/// dotpanel::ui!(mod counter, Ui(
///     size: (8, 1),
///     vars: { "n": Number(min: -5, max: 99) },
///     screens: { "home": Screen(body: Label(text: "n = {n}")) },
/// ));
///
/// let crawl = dotpanel_testing::crawl::<counter::Panel>();
/// let names: Vec<&str> = crawl.pictures.iter().map(|(name, _)| name.as_str()).collect();
/// assert_eq!(names, ["home", "home (min)", "home (max)"]);
/// ```
pub fn crawl<P: dotpanel::Panel>() -> Snaps {
    Crawl::of(&recompile::<P>(), None, &mut |_, _| {}).into_snaps()
}

/// All that a panel can show.
#[derive(Debug, Default)]
pub struct Crawl {
    /// The codes of the languages, the panel's own first.
    pub languages: Vec<String>,
    /// The places, each followed by those within it.
    pub places: Vec<Place>,
    /// The parts that could not be brought into view.
    pub missed: Vec<String>,
}

/// A screen, an overlay or a menu's item.
#[derive(Debug)]
pub struct Place {
    /// Its own name.
    pub label: String,
    /// The names that lead to it, with `/` between them.
    pub path: String,
    /// How many places it lies within.
    pub depth: usize,
    /// The index among the screens of the one that it is.
    pub screen: Option<usize>,
    /// That of the one which it opens.
    pub opens: Option<usize>,
    /// Its different looks, the plain one first.
    pub scenes: Vec<Scene>,
}

/// One look of a [`Place`].
#[derive(Debug)]
pub struct Scene {
    /// A name that no other scene has.
    pub name: String,
    /// What sets it apart within its place.
    pub detail: String,
    /// A picture for each language, unless there is nothing new to see in that one.
    pub pictures: Vec<Option<Picture>>,
}

impl Crawl {
    /// Crawls `panel`, and tells `progress` how many of how many parts are done. The pictures are
    /// of the frame, or of the display of `wiring`, for which [`Rig::new`](dotpanel_simulator::Rig::new) must
    /// succeed.
    pub fn of(
        panel: &Panel,
        wiring: Option<&Wiring>,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Crawl {
        walk::walk(panel, wiring, progress)
    }

    /// Every picture.
    pub fn pictures(&self) -> impl Iterator<Item = &Picture> {
        let scenes = self.places.iter().flat_map(|place| &place.scenes);
        scenes.flat_map(|scene| scene.pictures.iter().flatten())
    }

    /// Every picture with its name. The name of one in a translation ends in the language's code.
    pub fn into_snaps(self) -> Snaps {
        let mut snaps = Snaps::default();
        for Scene { name, pictures, .. } in self.places.into_iter().flat_map(|place| place.scenes) {
            for (index, (code, picture)) in self.languages.iter().zip(pictures).enumerate() {
                let name = if index == 0 { name.clone() } else { format!("{name} [{code}]") };
                snaps.pictures.extend(picture.map(|picture| (name, picture)));
            }
        }
        snaps
    }
}

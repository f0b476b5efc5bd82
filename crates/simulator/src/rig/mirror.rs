//! A copy of the frame. An `Lcd` is tied to one type of source, so it cannot take a [`View`] with
//! a new lifetime at each update.

use dotpanel_compiler::Panel;
use dotpanel_frame::scene::Scene;
use dotpanel_frame::{Cell, Changes, Revision};

use crate::View;

pub struct Mirror<'p> {
    pub scene: Scene<'p>,
    seen: Revision,
}

impl<'p> Mirror<'p> {
    pub fn new(panel: &'p Panel) -> Mirror<'p> {
        let mut scene = Scene::new(panel.size);
        (scene.font, scene.rom) = (panel.typography.font(), panel.rom());
        Mirror { scene, seen: Revision::NEVER }
    }

    pub fn follow(&mut self, view: &View<'_>) {
        if view.frame.changed_since(&mut self.seen) == Changes::NONE {
            return;
        }
        let copy = self.scene.frame_mut();
        let cells = 0..copy.size().cells();
        // The old shapes must not keep the new ones out.
        cells.clone().for_each(|index| copy.set(index, Cell::BLANK));
        for index in cells {
            let cell = view.frame.cell(index);
            match view.frame.shape(cell) {
                Some(shape) => copy.set_shape(index, shape),
                None => copy.set(index, cell),
            }
        }
        *copy.appearance_mut() = *view.frame.appearance();
    }
}

//! A compiled panel.

use dotpanel_frame::{Frame, Rom, Size};

use crate::lower::Program;
use crate::model::Model;
use crate::passes::font::Typography;
use crate::report::Files;

/// A panel that is ready to run, on one of its displays.
pub struct Panel {
    /// What it is made of.
    pub model: Model,
    /// The display's size.
    pub size: Size,
    /// What the runtime runs.
    pub program: Program,
    /// Its icons and letters.
    pub typography: Typography,
    /// Each PO file and each part, as the panel names it and as it was found.
    pub(crate) files: Vec<(String, std::path::PathBuf)>,
    /// Where its spans lie, for the errors of a back end.
    pub(crate) sources: Files,
}

impl Panel {
    /// The display's ROM: the first, if the panel declares several.
    pub fn rom(&self) -> &'static Rom {
        self.model.roms[0]
    }

    /// The bytes of its frame.
    pub(crate) fn frame_bytes(&self) -> usize {
        match self.typography.narrow {
            true => self.size.cells(),
            false => Frame::bytes_for(self.size, self.typography.shapes),
        }
    }
}

//! The calls, and which module answers each.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::display::{Display, Format, Glass};
use crate::editor::{self, At};
use crate::project::Project;
use crate::running::{self, Running};
use crate::{display, download, test, translations};

/// What a call gives, or the message for the user.
pub type Answer = Result<Value, String>;

#[derive(Deserialize)]
#[serde(tag = "call", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Call {
    Load { project: Project, display: Display, keep_place: bool },
    Run { ms: f64, steps: Vec<String> },
    Snap { ms: f64 },
    Restart,
    Journal,
    Test { project: Project, steps: String },
    Source { cell: usize },
    Download { project: Project, name: String, kind: download::Kind },
    FailingSteps { project: Project },
    Extract { project: Project },
    Picture { format: Format, glass: Glass },
    DrawGlyph { project: Project, character: String, dots: [u8; 8] },
    Complete(At),
    Hover(At),
    Definition(At),
}

/// What lasts from one call to the next.
#[derive(Default)]
pub struct Studio {
    running: Option<Running>,
}

impl Studio {
    /// The answer to `request`. Both are JSON.
    pub fn call(&mut self, request: &[u8]) -> String {
        let call = serde_json::from_slice(request);
        let call = call.map_err(|fault| format!("the request is wrong: {fault}"));
        match call.and_then(|call| self.answer(call)) {
            Ok(answer) => format!("{{\"answer\":{answer}}}"),
            Err(message) => error(&message),
        }
    }

    fn answer(&mut self, call: Call) -> Answer {
        match call {
            Call::Load { project, display, keep_place } => {
                running::load(&mut self.running, project, &display, keep_place)
            }
            Call::Run { ms, steps } => self.running()?.run(ms as u32, &steps),
            Call::Snap { ms } => self.running()?.snap(ms as u32),
            Call::Restart => Ok(self.running()?.restart()),
            Call::Journal => Ok(self.running()?.session.steps().into()),
            Call::Test { project, steps } => test::answer(&project, &steps),
            Call::Source { cell } => Ok(self.running()?.source(cell).into()),
            Call::Download { project, name, kind } => download::zip(&project, &name, kind),
            Call::FailingSteps { project } => Ok(download::failing_steps(&project).into()),
            Call::Extract { project } => translations::extract(&project),
            Call::Picture { format, glass } => {
                display::image(self.running()?.session.machine().picture(), format, glass)
            }
            Call::DrawGlyph { project, character, dots } => {
                editor::draw_glyph(&project, &character, dots)
            }
            Call::Complete(at) => editor::complete(&at),
            Call::Hover(at) => editor::hover(&at),
            Call::Definition(at) => editor::definition(&at),
        }
    }

    fn running(&mut self) -> Result<&mut Running, String> {
        self.running.as_mut().ok_or("no panel runs yet\nhelp: mend the panel's errors".to_owned())
    }
}

pub fn error(message: &str) -> String {
    json!({ "error": message }).to_string()
}

//! What the command makes of a panel's steps.

use anyhow::Result;
use dotpanel_emulator::Glass;
use serde_json::Value;

use crate::firmware::oven::replay;
use crate::shell::{dotpanel, output};

pub struct Rendered {
    pub step: String,
    pub glass: Glass,
    pub events: Vec<String>,
}

/// Each step of a 16x2 `panel`, with the flag for `steps`.
pub fn rendered(panel: &str, steps: [&str; 2]) -> Result<Vec<Rendered>> {
    let json = output(dotpanel()?.args(["render", panel, "--format", "json"]).args(steps))?;
    let each = replay(&json)?.into_iter().zip(json.lines()).map(|((step, glass), line)| {
        let line: Value = serde_json::from_str(line)?;
        let events = line["events"].as_array().into_iter().flatten();
        let events = events.filter_map(|it| it["name"].as_str()).map(str::to_owned).collect();
        Ok(Rendered { step, glass, events })
    });
    each.collect()
}

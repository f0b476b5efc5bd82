//! Warnings of what a panel declares in vain, and of what the user cannot reach or leave.

mod dead_ends;
mod keys;
mod listeners;

use super::Analysis;
use crate::model::Model;
use crate::report::{Report, Reporter};

pub(super) fn run(model: &Model, analysis: &Analysis, report: &mut Reporter) {
    dead_ends::check(model, &analysis.layouts[0], report);
    listeners::check(model, report);
    keys::check(model, report);
    unused(model, analysis, report);
}

fn unused(model: &Model, analysis: &Analysis, report: &mut Reporter) {
    for variable in model.declared().filter(|variable| !variable.is_used) {
        let entry = variable.records.map_or(variable.span, |it| model.records[it].span);
        if model.shared.contains(&entry.start) {
            continue;
        }
        let name = &variable.name;
        let help = format!(
            "remove it; if it is for the firmware alone, say `firmware: Firmware(vars: [{name:?}])`"
        );
        report.warn(variable.span, format!("nothing uses the variable `{name}`"), help);
    }
    for icon in &model.icons {
        let character = icon.character.value;
        if !analysis.typography.cells.contains(&analysis.charset.cell(character))
            && !model.firmware.icons.contains(&character)
            && !model.shared.contains(&icon.character.span.start)
        {
            let help = format!(
                "remove it; if the firmware's text has it, say `firmware: Firmware(glyphs: [{character:?}])`"
            );
            report.warn(icon.character.span, format!("no text has the glyph `{character}`"), help);
        }
    }
}

//! Reading panels and steps, and printing what is wrong with them.

use std::io::{self, IsTerminal};
use std::path::Path;

use dotpanel_compiler::{Diagnostic, Outcome, Panel, Severity, Size, Source, compile_for};
use dotpanel_simulator::{Separator, Step, parse_steps};

use crate::failure::{Failure, tell, tell_styled};
use crate::output::shown;

pub fn source(path: &Path) -> Result<Source, Failure> {
    Ok(Source::read(path)?)
}

/// The panel at `path`, in `size` or else in its first.
pub fn panel(path: &Path, size: Option<Size>) -> Result<Panel, Failure> {
    panel_of(&source(path)?, size)
}

/// The same for a `source` that has been read.
pub fn panel_of(source: &Source, size: Option<Size>) -> Result<Panel, Failure> {
    let outcome = compile(source, size)?;
    report(source, &outcome.diagnostics);
    outcome.panel.ok_or(Failure::Reported)
}

/// Every declared size is checked, so a panel that fails only in `size` was called wrongly.
pub fn compile(source: &Source, size: Option<Size>) -> Result<Outcome, Failure> {
    let outcome = compile_for(source, size);
    if let (None, Some(Size { columns, rows })) = (&outcome.panel, size)
        && compile_for(source, None).panel.is_some()
    {
        let message =
            format!("{} does not declare the size {columns}x{rows}", shown(source.name()));
        let help = "leave out `--size`, or list it, like `size: [(16, 2), (20, 4)]`";
        return Err(Failure::Usage(format!("{message}\nhelp: {help}")));
    }
    Ok(outcome)
}

pub fn steps(script: &Source, separator: Separator, panel: &Panel) -> Result<Vec<Step>, Failure> {
    parse_steps(script.text(), separator, panel).map_err(|faults| {
        report(script, &faults);
        Failure::Reported
    })
}

pub fn report(source: &Source, diagnostics: &[Diagnostic]) {
    let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    tell_styled(&source.render(diagnostics, colour));
    let errors = diagnostics.iter().filter(|found| found.severity == Severity::Error).count();
    if (2..=Diagnostic::MOST_SHOWN).contains(&errors) {
        tell(&format!("{errors} errors in {}\n", shown(source.name())));
    }
}

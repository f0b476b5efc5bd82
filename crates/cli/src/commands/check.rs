//! `dotpanel check`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use dotpanel_compiler::{Diagnostic, Panel, ReadError, Severity, Source, Span};
use dotpanel_compiler::{compile, escape_controls, escape_controls_by_line, model_of};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::load;
use crate::output::{count, json};

#[derive(Args)]
pub struct Check {
    /// The panels' RON files
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Fail if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// How to report
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Also print what the compiler makes of the panel, on standard output
    #[arg(long, value_enum, ignore_case = true, value_name = "STAGE", conflicts_with = "format")]
    emit: Option<Stage>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The panel with its names resolved and its defaults filled in; after errors, what could be read
    Model,
    /// The bytes that firmware holds, beside their meaning
    Program,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// Messages with their source lines, on standard error
    #[default]
    Text,
    /// An object for each error or warning, one a line, on standard output
    Json,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        let mut severities = Vec::new();
        for (index, file) in self.files.iter().enumerate() {
            if self.emit.is_some() && self.files.len() > 1 {
                let gap = if index == 0 { "" } else { "\n" };
                print(&format!("{gap}==> {} <==\n", escape_controls(&file.to_string_lossy())))?;
            }
            severities.extend(self.check(file)?);
        }
        match severities.len() {
            _ if severities.contains(&Severity::Error) => Err(Failure::Reported),
            warnings @ 1.. if self.deny_warnings => {
                let warnings = count(warnings, "warning");
                Err(Failure::Fault(format!("{warnings}, and `--deny-warnings` allows none")))
            }
            _ => Ok(()),
        }
    }

    fn emit(&self, source: &Source, panel: Option<&Panel>) -> io::Result<()> {
        let text = match self.emit {
            Some(Stage::Model) => model_of(source).0.map(|model| model.to_string()),
            Some(Stage::Program) => panel.map(|panel| panel.program.nodes.to_string()),
            None => None,
        };
        print(&escape_controls_by_line(&text.unwrap_or_default()))
    }

    fn check(&self, path: &Path) -> Result<Vec<Severity>, Failure> {
        let (diagnostics, source) = match Source::read(path) {
            Ok(source) => {
                let outcome = compile(&source);
                self.emit(&source, outcome.panel.as_ref())?;
                (outcome.diagnostics, source)
            }
            Err(ReadError::Content(content)) => (vec![content.1], content.0),
            Err(error) => return Err(error.into()),
        };
        match self.format {
            Format::Text => load::report(&source, &diagnostics),
            Format::Json => {
                let shown = Diagnostic::abridged(&diagnostics);
                let lines = shown.iter().map(|found| json::text(&object(found, &source)) + "\n");
                print(&lines.collect::<String>())?;
            }
        }
        Ok(diagnostics.iter().map(|found| found.severity).collect())
    }
}

/// The verdict stands even if no one reads on, so a closed pipe is no error.
fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}

fn object(found: &Diagnostic, panel: &Source) -> Value {
    let place = |file: Option<&Source>, span: Span| {
        let file = file.unwrap_or(panel);
        let ((line, column), (end_line, end_column)) =
            (file.position(span.start), file.position(span.end));
        json!({"file": file.name(), "line": line, "column": column, "end_line": end_line, "end_column": end_column})
    };
    let mut object = place(found.file.as_deref(), found.span);
    object["severity"] = json!(if found.severity == Severity::Error { "error" } else { "warning" });
    object["message"] = json!(found.problem.message);
    object["help"] = json!(found.problem.help);
    object["note"] = json!(found.note);
    object["related"] = json!(found.related.as_ref().map(|(span, label)| {
        let mut related = place(found.related_file.as_deref(), *span);
        related["message"] = json!(label);
        related
    }));
    object["rendered"] = json!(found.render(panel, false));
    object
}

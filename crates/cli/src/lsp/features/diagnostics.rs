//! The errors and warnings of each file.

use std::collections::{BTreeMap, HashMap};

use dotpanel_analysis::Finding;
use dotpanel_compiler::Severity;
use gen_lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity};
use gen_lsp_types::{PublishDiagnosticsParams, Uri};

use crate::lsp::file::File;
use crate::lsp::panel::Checked;
use crate::lsp::workspace::Workspace;

/// What the client was last told of each file, by its URI.
#[derive(Default)]
pub struct Published(BTreeMap<String, PublishDiagnosticsParams>);

impl Published {
    /// What the client must be told to be up to date.
    pub fn update(&mut self, workspace: &Workspace) -> Vec<PublishDiagnosticsParams> {
        let mut now = gather(workspace);
        // An open file hears of each version, even a sound one.
        now.retain(|_, it| it.version.is_some() || !it.diagnostics.is_empty());
        let gone = self.0.iter().filter(|(uri, _)| !now.contains_key(*uri)).map(|(_, it)| {
            let version = workspace.file(&it.uri).and_then(|file| file.version);
            PublishDiagnosticsParams::new(it.uri.clone(), version, Vec::new())
        });
        // Those go first, since one may be another spelling of a file that has now been opened.
        let changed = now.iter().filter(|(uri, it)| self.0.get(*uri) != Some(it));
        let news = gone.chain(changed.map(|(_, it)| it.clone())).collect();
        self.0 = now;
        news
    }
}

fn gather(workspace: &Workspace) -> BTreeMap<String, PublishDiagnosticsParams> {
    let mut files = BTreeMap::new();
    // Panels that share a file find many of its faults alike.
    let mut finders = HashMap::new();
    for (index, panel) in workspace.panels().iter().enumerate() {
        for file in panel.files() {
            entry(&mut files, file);
        }
        if panel.analysis.is_none() {
            entry(&mut files, &panel.root).push(crash());
        }
        for finding in panel.findings() {
            let Some(file) = panel.file_of(&finding.place) else { continue };
            let key = (&file.identity, finding.place.range.clone(), finding.message.clone());
            if *finders.entry(key).or_insert(index) == index {
                let is_shared = |other: &Checked| {
                    other.root.identity != panel.root.identity && other.seeing(file).is_some()
                };
                let is_shared = workspace.panels().iter().any(|other| is_shared(other));
                entry(&mut files, file).push(diagnostic(finding, file, panel, is_shared));
            }
        }
    }
    files
}

fn entry<'f>(
    files: &'f mut BTreeMap<String, PublishDiagnosticsParams>,
    file: &File,
) -> &'f mut Vec<Diagnostic> {
    let Uri(uri) = &file.uri;
    let empty = || PublishDiagnosticsParams::new(file.uri.clone(), file.version, Vec::new());
    &mut files.entry(uri.clone()).or_insert_with(empty).diagnostics
}

fn diagnostic(finding: Finding, file: &File, panel: &Checked, is_shared: bool) -> Diagnostic {
    let Finding { place, severity, message, help, note, related } = finding;
    let help = (!help.is_empty()).then(|| format!("help: {help}"));
    let finder = is_shared.then(|| format!("note: found with {}", panel.root.name()));
    let lines: Vec<_> = [Some(message), note, help, finder].into_iter().flatten().collect();
    let related = related.and_then(|(place, message)| {
        Some(vec![DiagnosticRelatedInformation::new(panel.location(&place)?, message)])
    });
    Diagnostic {
        range: file.text.range(&place.range),
        severity: Some(match severity {
            Severity::Error => DiagnosticSeverity::Error,
            _ => DiagnosticSeverity::Warning,
        }),
        related_information: related,
        ..plain(lines.join("\n"))
    }
}

fn crash() -> Diagnostic {
    let message = "a bug in dotpanel keeps it from checking this panel\n\
                   help: report it, with the panel and the server's log";
    Diagnostic { severity: Some(DiagnosticSeverity::Error), ..plain(message.to_owned()) }
}

fn plain(message: String) -> Diagnostic {
    let source = Some("dotpanel".to_owned());
    Diagnostic::new(Default::default(), None, None, None, source, message.into(), None, None, None)
}

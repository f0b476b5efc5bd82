//! The stages, in their order.

use std::path::PathBuf;

use dotpanel_frame::Size;

use crate::expand::Expanded;
use crate::gettext::{Catalogue, Listed, PoFile, Writer};
use crate::model::Model;
use crate::panel::Panel;
use crate::report::{Diagnostic, Files, Report, Reporter, Severity, Source};
use crate::schema::Reader;
use crate::syntax::Partial;
use crate::{expand, lower, passes, resolve, syntax};

/// What came of compiling.
#[non_exhaustive]
pub struct Outcome {
    /// The panel, unless there are errors.
    pub panel: Option<Panel>,
    /// The errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// What a panel's PO files should hold.
#[derive(Default)]
#[non_exhaustive]
pub struct Extraction {
    /// One for each translation; none if there are errors.
    pub files: Vec<PoFile>,
    /// A POT file: every text, and no translation.
    pub template: String,
    /// The errors in the panel, and in the form of its PO files.
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles the panel in `source`, finding as many of its faults as can be told apart.
pub fn compile(source: &Source) -> Outcome {
    compile_for(source, None)
}

/// Like [`compile`], for a `size` that the panel declares, and not for its first.
pub fn compile_for(source: &Source, size: Option<Size>) -> Outcome {
    let Reading { model, mut report, mut files, .. } = read(source, Wanted::Sound);
    let built = model.and_then(|model| {
        let (size, catalogues) = (
            chosen_size(&model, size, &mut report),
            catalogues(&model, source, &mut files, &mut report),
        );
        let analysis = passes::run(&model, &catalogues, size, &mut report)?;
        let program = lower::lower(&model, &analysis, &mut report)?;
        Some((program, analysis.typography, size, model))
    });
    let diagnostics = files.locate(report.diagnostics, source);
    let panel = built.map(|(program, typography, size, model)| {
        let (sources, files) = (files, files_named(&model, source));
        Panel { model, size, program, typography, files, sources }
    });
    Outcome { panel, diagnostics }
}

/// As much of the model in `source` as can be read, and the faults of that reading.
pub fn model_of(source: &Source) -> (Option<Model>, Vec<Diagnostic>) {
    let Reading { model, report, files, .. } = read(source, Wanted::Partial);
    (model, files.locate(report.diagnostics, source))
}

/// The other files that the panel in `source` needs, even if it has errors or they are missing.
pub fn needed_files(source: &Source) -> Vec<PathBuf> {
    let Reading { model, parts, .. } = read(source, Wanted::Partial);
    let model = model.unwrap_or(Model { parts, ..Model::default() });
    files_named(&model, source).into_iter().map(|(_, path)| path).collect()
}

/// Brings the PO files of the panel in `source` up to date, without writing them.
pub fn extract(source: &Source) -> Extraction {
    let Reading { model, mut report, mut files, .. } = read(source, Wanted::Sound);
    let mut extraction = Extraction::default();
    if let Some(model) = model {
        let (wording, rooms) = passes::measure_texts(&model, &mut report);
        let texts = wording.lookups.iter().map(|it| Listed {
            message: &it.message,
            line: source.line(files.in_panel(it.message.original.span)),
            room: rooms.of(it),
            is_shown: wording.shows(it),
        });
        let writer = Writer::new(texts.collect(), source);
        for language in &model.languages {
            match language
                .file
                .as_ref()
                .map(|file| writer.update(file, &language.code.value, &mut files))
            {
                Some(Ok(file)) => extraction.files.push(file),
                Some(Err(faults)) => report.diagnostics.extend(faults),
                None => {}
            }
        }
        extraction.template = writer.template();
    }
    report.diagnostics.retain(|found| found.severity == Severity::Error);
    extraction.files.retain(|_| report.diagnostics.is_empty());
    Extraction { diagnostics: files.locate(report.diagnostics, source), ..extraction }
}

/// What kind of model is of use.
#[derive(PartialEq)]
enum Wanted {
    /// One whose structure is as its author meant, so that its further faults are true ones.
    Sound,
    /// Whatever can be read.
    Partial,
}

struct Reading {
    model: Option<Model>,
    report: Reporter,
    files: Files,
    /// The names of the included files, even if there is no model.
    parts: Vec<String>,
}

fn read(source: &Source, wanted: Wanted) -> Reading {
    let (mut reader, mut faults, mut files) = (Reader::default(), Vec::new(), Files::new(source));
    let Partial { mut root, is_whole, is_refused } =
        syntax::parse_partial(source.text(), &mut faults);
    faults.into_iter().for_each(|fault| _ = reader.reporter.add(fault));
    if is_refused || !is_whole && wanted == Wanted::Sound {
        return Reading { model: None, report: reader.reporter, files, parts: Vec::new() };
    }
    // After a guess or a dropped `Repeat`, most faults would follow from that, so no one is told.
    let (mut silent, errors) = (Reader::lenient(), reader.errors());
    let told = if is_whole { &mut reader } else { &mut silent };
    let Expanded { series, parts, shared } = expand::expand(&mut root, source, &mut files, told);
    let is_sound = is_whole && reader.errors() == errors;
    let model = series.filter(|_| is_sound || wanted == Wanted::Partial).and_then(|series| {
        resolve::resolve(&root, &series, if is_sound { &mut reader } else { &mut silent })
    });
    let model = model.map(|model| Model { parts: parts.clone(), shared, ..model });
    Reading { model, report: reader.reporter, files, parts }
}

/// Each file that `model` names, with its path.
fn files_named(model: &Model, source: &Source) -> Vec<(String, PathBuf)> {
    let names = model.languages.iter().filter_map(|language| language.file.as_ref());
    let names = names.map(|name| &name.value).chain(&model.parts);
    names.map(|name| (name.clone(), source.beside(name))).collect()
}

fn chosen_size(model: &Model, wanted: Option<Size>, report: &mut Reporter) -> Size {
    match wanted {
        Some(Size { columns, rows }) if !model.sizes.contains(&Size::new(columns, rows)) => {
            let message = format!("the panel does not declare the size {columns}x{rows}");
            report.refuse(model.sizes_span, message, "list it, like `size: [(16, 2), (20, 4)]`");
            model.sizes[0]
        }
        _ => wanted.unwrap_or(model.sizes[0]),
    }
}

fn catalogues(
    model: &Model,
    source: &Source,
    files: &mut Files,
    report: &mut Reporter,
) -> Vec<Catalogue> {
    let loaded = model.languages.iter().enumerate().filter_map(|(index, language)| {
        let outcome = Catalogue::load(language.file.as_ref()?, index, source, files);
        outcome.map_err(|faults| faults.into_iter().for_each(|fault| _ = report.add(fault))).ok()
    });
    loaded.collect()
}

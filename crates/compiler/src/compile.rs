//! The stages, in their order.

mod study;

use std::path::PathBuf;

use dotpanel_frame::Size;
pub use study::{Places, Study, study};

use crate::expand::Expanded;
use crate::gettext::{Catalogue, Listed, PoFile, Writer};
use crate::model::Model;
use crate::panel::Panel;
use crate::report::{Diagnostic, Files, Folder, Mentions, Report, Reporter, Severity, Source};
use crate::schema::{PART, Read, Reader};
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
    let folder = Folder::of(source);
    let Reading { model, mut report, mut files, .. } = read(folder, Wanted::Sound);
    let panel = model.and_then(|model| build(model, size, folder, &mut files, &mut report).ok());
    Outcome { panel, diagnostics: files.locate(report.diagnostics, source) }
}

/// The panel for a sound `model`. If there are errors, that is given back.
fn build(
    model: Model,
    size: Option<Size>,
    folder: Folder<'_>,
    files: &mut Files,
    report: &mut Reporter,
) -> Result<Panel, Option<Box<Model>>> {
    let (size, catalogues) =
        (chosen_size(&model, size, report), catalogues(&model, folder, files, report));
    let built = passes::run(&model, &catalogues, size, report)
        .and_then(|analysis| Some((lower::lower(&model, &analysis, report)?, analysis.typography)));
    let Some((program, typography)) = built else { return Err(Some(Box::new(model))) };
    let (sources, files) = (files.clone(), files_named(&model, folder.panel));
    Ok(Panel { model, size, program, typography, files, sources })
}

/// As much of the model in `source` as can be read, and the faults of that reading.
pub fn model_of(source: &Source) -> (Option<Model>, Vec<Diagnostic>) {
    let Reading { model, report, files, .. } = read(Folder::of(source), Wanted::Partial);
    (model, files.locate(report.diagnostics, source))
}

/// The other files that the panel in `source` needs, even if it has errors or they are missing.
pub fn needed_files(source: &Source) -> Vec<PathBuf> {
    let Reading { model, parts, .. } = read(Folder::of(source), Wanted::Partial);
    let model = model.unwrap_or(Model { parts, ..Model::default() });
    files_named(&model, source).into_iter().map(|(_, path)| path).collect()
}

/// Brings the PO files of the panel in `source` up to date, without writing them.
pub fn extract(source: &Source) -> Extraction {
    let Reading { model, mut report, mut files, .. } = read(Folder::of(source), Wanted::Sound);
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
    /// The same with its mentions, even for a part.
    Mentions,
}

struct Reading {
    model: Option<Model>,
    is_sound: bool,
    report: Reporter,
    files: Files,
    /// The names of the included files, even if there is no model.
    parts: Vec<String>,
    mentions: Option<Mentions>,
}

fn read(folder: Folder<'_>, wanted: Wanted) -> Reading {
    let (mut reader, mut faults) = (Reader::default(), Vec::new());
    let mut files = Files::new(folder.panel);
    let Partial { mut root, is_whole, is_refused } =
        syntax::parse_partial(folder.panel.text(), &mut faults);
    faults.into_iter().for_each(|fault| _ = reader.reporter.add(fault));
    if is_refused || !is_whole && wanted == Wanted::Sound {
        let (report, parts) = (reader.reporter, Vec::new());
        return Reading { model: None, is_sound: false, report, files, parts, mentions: None };
    }
    let is_part = wanted == Wanted::Mentions && root.word() == PART.name;
    if is_part && is_whole {
        reader.fields(&root, &PART);
    }
    let certain = reader.reporter.diagnostics.len();
    // After a guess or a dropped `Repeat`, most faults would follow from that, so no one is told.
    let (mut silent, errors) = (Reader::lenient(), reader.errors());
    let told = if is_whole { &mut reader } else { &mut silent };
    told.mentions = (wanted == Wanted::Mentions).then(Mentions::default);
    let Expanded { series, parts, shared, unused } =
        expand::expand(&mut root, folder, &mut files, told);
    if is_part {
        study::make_panel(&mut root);
    }
    let mut mentions = told.mentions.take();
    let is_sound = is_whole && reader.errors() == errors;
    let model = series.filter(|_| is_sound || wanted != Wanted::Sound).and_then(|series| {
        let told = if is_sound { &mut reader } else { &mut silent };
        told.mentions = mentions.take();
        let model = resolve::resolve(&root, &series, told);
        silent.mentions = told.mentions.take();
        if !unused.is_empty() {
            resolve::probe(&root, &series, &unused, &mut silent);
        }
        mentions = silent.mentions.take();
        model
    });
    if is_part {
        let later = reader.reporter.diagnostics.split_off(certain).into_iter();
        reader.reporter.diagnostics.extend(later.filter(|it| it.is_local));
    }
    let model = model.map(|model| Model { parts: parts.clone(), shared, ..model });
    let (report, is_sound) = (reader.reporter, is_sound && !is_part);
    Reading { model, is_sound, report, files, parts, mentions }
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
    folder: Folder<'_>,
    files: &mut Files,
    report: &mut Reporter,
) -> Vec<Catalogue> {
    let loaded = model.languages.iter().enumerate().filter_map(|(index, language)| {
        let outcome = Catalogue::load(language.file.as_ref()?, index, folder, files);
        outcome.map_err(|faults| faults.into_iter().for_each(|fault| _ = report.add(fault))).ok()
    });
    loaded.collect()
}

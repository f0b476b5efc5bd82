//! What is worked out from the model. Each pass is a function of the model and of earlier
//! results, and this file has their order.

pub(crate) mod charset;
mod findings;
pub(crate) mod font;
pub(crate) mod layout;
mod lints;
pub(crate) mod names;
pub mod outline;
mod proof;
pub(crate) mod queue;
mod usage;
pub(crate) mod wording;

use charset::Charset;
use dotpanel_frame::Size;
use findings::Findings;
use font::Typography;
use layout::Layout;
use queue::Queue;
use wording::Wording;

use crate::gettext::Catalogue;
use crate::model::Model;
use crate::report::{Report, Reporter};

/// All that the passes find out about a panel on one display.
pub(crate) struct Analysis {
    pub size: Size,
    pub charset: Charset,
    /// The texts in each language.
    pub wordings: Vec<Wording>,
    /// Where everything lies in each language.
    pub layouts: Vec<Layout>,
    pub typography: Typography,
    pub queue: Queue,
}

/// Checks `model` in its own language and those of `catalogues`, on each of its sizes. If nothing
/// is wrong, it gives what it has found for `size`.
pub(crate) fn run(
    model: &Model,
    catalogues: &[Catalogue],
    size: Size,
    report: &mut Reporter,
) -> Option<Analysis> {
    names::check(model, report);
    let queue = queue::bound(model, report);
    let charset = Charset::of(model, report);
    let mut findings = Findings::new(model, report);
    let languages = [None].into_iter().chain(catalogues.iter().map(Some));
    let wordings = Vec::from_iter(languages.map(|catalogue| {
        findings.of(catalogue.map_or(0, |it| it.language), None, |report| {
            wording::spell(model, &charset, catalogue, report)
        })
    }));
    let (layouts, typography) = fit(model, &charset, &wordings, size, &mut findings);
    for &other in model.sizes.iter().filter(|&&other| other != size) {
        fit(model, &charset, &wordings, other, &mut findings);
    }
    findings.report_to(report);
    let analysis = Analysis { size, charset, wordings, layouts, typography, queue };
    // After an error, much is missing that would answer the lints.
    (report.errors() == 0)
        .then_some(analysis)
        .inspect(|analysis| lints::run(model, analysis, report))
}

/// The passes that depend on the display's size.
fn fit(
    model: &Model,
    charset: &Charset,
    wordings: &[Wording],
    size: Size,
    findings: &mut Findings,
) -> (Vec<Layout>, Typography) {
    let (layouts, usages): (Vec<_>, Vec<_>) = (wordings.iter())
        .map(|wording| {
            findings.of(wording.language, Some(size), |report| {
                let layout = layout::arrange(model, charset, wording, size, report);
                let usage = usage::survey(model, charset, wording, &layout, report);
                (layout, usage)
            })
        })
        .unzip();
    let typography = font::choose(model, charset, wordings, &usages);
    for (wording, usage) in wordings.iter().zip(&usages) {
        if findings.is_sound(wording.language, size) && !model.languages[wording.language].lenient {
            findings.of(wording.language, Some(size), |report| {
                proof::prove(model, usage, &typography, size, report)
            });
        }
    }
    (layouts, typography)
}

/// The panel's texts in its own language, and the room that each has on every size.
pub(crate) fn measure_texts(model: &Model, report: &mut Reporter) -> (Wording, layout::Rooms) {
    names::check(model, report);
    queue::bound(model, report);
    let charset = Charset::of(model, report);
    let wording = wording::spell(model, &charset, None, report);
    let mut rooms = layout::arrange(model, &charset, &wording, model.sizes[0], report).rooms;
    for &size in &model.sizes[1..] {
        rooms.narrow(
            layout::arrange(model, &charset, &wording, size, &mut Reporter::default()).rooms,
        );
    }
    (wording, rooms)
}

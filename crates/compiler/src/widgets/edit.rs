use dotpanel_frame::Area;

use super::{Axis, Boxed, Element, Placements};
use crate::Problem;
use crate::compiler::Compiler;
use crate::editors::Editable;
use crate::layout::Need;
use crate::report::count;
use crate::syntax::Node;

const FIELDS: &[&str] = &[
    "var",
    "commit",
    "timeout_ms",
    "on_timeout",
    "accelerate",
    "digits",
    "steps",
    "characters",
    "width",
    "run",
];

struct Edit<'a>(Editable<'a>);

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Edit", FIELDS)?;
    compiler.refuse_editor_in_overlay(fields.head);
    Some(Box::new(Edit(compiler.editable(&fields, true)?)))
}

impl<'a> Element<'a> for Edit<'a> {
    fn width(&self) -> Need {
        Need { least: self.0.least(), wanted: self.0.value.widest(), grows: false }
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let narrowed = self.0.narrowed(self.0.least().max(area.width.into()));
        let editable = narrowed.as_ref().unwrap_or(&self.0);
        let width = editable.value.widest();
        let sample = editable.value.sample(compiler);
        editable.value.offer_room(compiler, area.width.into());
        if width > area.width.into() {
            let cause = format!(
                "this value can be {} wide, but has room for {}",
                count(width, "cell"),
                area.width
            );
            let cure = "give it more room, or a shorter format, unit or `width`";
            compiler.overflow(
                editable.value.span,
                Problem::new(cause, cure),
                &sample,
                area.width.into(),
            );
        }
        compiler.samples.push(sample);
        let line = Area { width: width as u8, height: 1, ..area };
        compiler.placed(line, |compiler| {
            compiler.atlas.note_listener(editable.value.span);
            compiler.drafted(|it| editable.build_field(it))
        })
    }
}

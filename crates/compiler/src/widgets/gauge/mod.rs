//! `Bar`, `Meter` and `Sparkline`: numbers as lengths.

pub(super) mod bar;
pub(super) mod meter;
pub(super) mod sparkline;
mod style;

use dotpanel_widgets::widget::Placed;
use dotpanel_widgets::widget::gauge::{Marker, Peak, Scale};
use quote::quote;

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::syntax::{Fields, Node};
use crate::{Kind, Number};

impl From<Scale> for Built<Scale> {
    fn from(scale: Scale) -> Self {
        build!(widget::gauge::Scale { value: scale.value, min: scale.min, max: scale.max })
    }
}

/// The number that `node` names, with its range or that of the fields `min` and `max`.
fn scale(compiler: &mut Compiler<'_>, fields: &Fields<'_>, node: &Node) -> Option<(Scale, Number)> {
    let variable = compiler.variable_at(node)?;
    let Kind::Number(mut range) = variable.kind else {
        return compiler.check(node.span, Err(variable.is_not("a `Number`")));
    };
    let decimals = range.decimals;
    for (name, limit) in [("min", &mut range.min), ("max", &mut range.max)] {
        *limit = fields
            .optional(compiler, name, |compiler, node| compiler.fixed(node, decimals))
            .unwrap_or(*limit);
    }
    if range.min >= range.max {
        let span = fields.span(if fields.get("min").is_some() { "min" } else { "max" });
        return compiler.fail(
            span,
            format!("a bar cannot run from {}", range.range()),
            "give it a `min` below its `max`",
        );
    }
    Some((Scale { value: variable.slot, min: range.min, max: range.max }, range))
}

/// Reads the field `base`.
fn base(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> u8 {
    fields.optional(compiler, "base", |compiler, node| compiler.whole(node, 0..=8)).unwrap_or(0)
}

/// The times of a peak mark.
#[derive(Clone, Copy)]
struct Hold {
    hold_ms: u32,
    fall_ms: u32,
}

impl Hold {
    fn read(compiler: &mut Compiler<'_>, node: &Node) -> Option<Hold> {
        let fields = compiler.fields(node, "Peak", &["hold_ms", "fall_ms"])?;
        let mut time = |name, usual| {
            fields
                .optional(compiler, name, |compiler, node| compiler.milliseconds(node, 0))
                .unwrap_or(usual)
        };
        Some(Hold { hold_ms: time("hold_ms", 1000), fall_ms: time("fall_ms", 100) })
    }

    fn build<'a>(hold: Option<Hold>, compiler: &mut Compiler<'a>) -> Built<Option<&'a dyn Marker>> {
        let Some(Hold { hold_ms, fall_ms }) = hold else {
            return Built { value: None, code: quote!(::core::option::Option::None) };
        };
        compiler.watches |= Placed::TIME;
        let Built { value, code }: Built<&dyn Marker> = build!(in compiler.arena, widget::gauge::Peak {
            hold_ms: hold_ms,
            fall_ms: fall_ms,
            memory: compiler.memory.scratch(Peak::WORDS.into()),
        });
        Built { value: Some(value), code: quote!(::core::option::Option::Some(#code)) }
    }
}

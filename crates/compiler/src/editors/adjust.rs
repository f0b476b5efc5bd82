//! The values that a variable moves through, and the actions that move it.

use dotpanel_widgets::action::Action;
use dotpanel_widgets::editor::Values;

use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::keys::optional;
use crate::syntax::Node;
use crate::{Composite, Form, Kind, Value, Variable};

type BuiltAction<'a> = Built<&'a dyn Action>;

/// The values of `variable`, for moves of `step` at the least. With `round`, the ends join
/// whatever it declares.
pub(super) fn values<'a>(
    compiler: &mut Compiler<'a>,
    variable: &Variable,
    step: i32,
    round: bool,
) -> Built<&'a dyn Values> {
    let (arena, style) = (compiler.arena, &variable.style);
    let words = variable.kind.range().is_none();
    let (min, max) = variable.kind.range().unwrap_or((0, variable.labels.len() as i32 - 1));
    if let Kind::Composite(Composite { form: Form::Date, .. }) = variable.kind {
        return build!(in arena, editor::Calendar { min: min, max: max });
    }
    let [min_from, max_from] =
        compiler.limits_of(variable).map(|limit| optional(limit.map(|limit| limit.slot.into())));
    let grid = if matches!(variable.kind, Kind::Number(_)) { step.unsigned_abs() } else { 1 };
    let mut values: Built<&dyn Values> = build!(in arena, editor::Limits {
            min: min,
            max: max,
            min_from: min_from,
            max_from: max_from,
            grid: grid,
    phase: match variable.default {
    Value::Word(default) if default >= min => default.abs_diff(min) % grid,
    _ => 0,
    },
    wrap: if round || words || style.wrap { step.unsigned_abs() } else { 0 },
        });
    if step > 1 && matches!(variable.kind, Kind::Composite(Composite { form: Form::Time, .. })) {
        values = build!(in arena, editor::Rounded { inner: values, grain: step.unsigned_abs() });
    }
    if let Some(at) = style.stop_at {
        compiler.measure_pace();
        values = build!(in arena, editor::Notch { inner: values, at: at });
    }
    if let Some(useful) = style.jump_to {
        values = build!(in arena, editor::Jump { inner: values, off: min, useful: useful });
    }
    values
}

fn adjust<'a>(
    compiler: &mut Compiler<'a>,
    variable: &Variable,
    amount: i32,
    round: bool,
) -> BuiltAction<'a> {
    let step = match variable.kind {
        Kind::Number(number) => number.step,
        _ => 1,
    };
    compiler.stage.messages += 1;
    let values = values(compiler, variable, step, round);
    build!(in compiler.arena, editor::Adjust { var: variable.slot, id: variable.id, values: values, amount: amount })
}

pub(crate) fn add<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    _: Origin,
) -> Option<BuiltAction<'a>> {
    let [name, amount] = compiler.arguments(node, "`Add(\"variable\", -5)`")?;
    let variable = compiler.variable_at(name)?;
    let amount = match variable.kind {
        Kind::Number(number) => compiler.fixed(amount, number.decimals)?,
        Kind::Choice(_) => compiler.whole(amount, -1..=1)?,
        _ => return compiler.check(name.span, Err(variable.is_not("a `Number` or a `Choice`"))),
    };
    Some(adjust(compiler, &variable, amount, false))
}

pub(crate) fn toggle<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    _: Origin,
) -> Option<BuiltAction<'a>> {
    let [name] = compiler.arguments(node, "`Toggle(\"variable\")`")?;
    let variable = compiler.variable_at(name)?;
    if variable.kind != Kind::Bool {
        return compiler.check(name.span, Err(variable.is_not("a `Bool`, or `Cycle`,")));
    }
    Some(adjust(compiler, &variable, 1, true))
}

pub(crate) fn cycle<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    _: Origin,
) -> Option<BuiltAction<'a>> {
    let [name] = compiler.arguments(node, "`Cycle(\"variable\")`")?;
    let variable = compiler.variable_at(name)?;
    let step = match variable.kind {
        Kind::Number(number) => number.step,
        Kind::Choice(_) | Kind::Bool => 1,
        _ => return compiler.check(name.span, Err(variable.is_not("a `Number` or a `Choice`"))),
    };
    Some(adjust(compiler, &variable, step, true))
}

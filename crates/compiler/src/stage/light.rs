//! `Light`, `Sleep` and `Wake`.

use dotpanel_frame::{Appearance, Colour};
use dotpanel_widgets::action::Action;
use dotpanel_widgets::engine::stage::{Level, Lighting, Service, Sleep};
use quote::quote;

use super::equals;
use crate::Kind;
use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::syntax::{Form, Node};

/// Whose settings these are. Later ones override earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Default,
    Panel,
    Screen,
    Sleep,
    Overlay { priority: u8 },
}

pub(super) struct Lamp {
    rank: Rank,
    when: Condition,
    settings: Settings,
}

#[derive(Clone, Copy, Default)]
struct Settings {
    brightness: Option<Level>,
    contrast: Option<Level>,
    colour: Option<Colour>,
    blinking: Option<bool>,
    blink_ms: Option<u32>,
}

const fn fixed(level: u8) -> Level {
    Level { var: None, full: level as i32 }
}

pub(crate) fn wake<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    _: Origin,
) -> Option<Built<&'a dyn Action>> {
    let [] = compiler.arguments(node, "`Wake`")?;
    let Some(phase) = compiler.stage.sleep_words else {
        return compiler.fail(
            node.head(),
            "this panel never sleeps",
            "remove `Wake`, or add `sleep: Sleep(after_ms: 30000)` to `Ui`",
        );
    };
    Some(build!(in compiler.arena, action::Set { var: phase, value: Sleep::ROUSED }))
}

impl<'a> Compiler<'a> {
    /// Reads a `Light` or a list of them, which count while `shown` holds.
    pub(super) fn lamps(&mut self, node: &Node, shown: &Condition, rank: Rank) -> Option<()> {
        let nodes = match &node.form {
            Form::List(nodes) => nodes.as_slice(),
            _ => std::slice::from_ref(node),
        };
        // The first in the text wins, so it is applied last.
        for node in nodes.iter().rev() {
            let known = ["when", "brightness", "colour", "blinking", "blink_ms", "contrast"];
            let Some(fields) = self.fields(node, "Light", &known) else { continue };
            let when = match fields.optional(self, "when", Compiler::condition) {
                Some(when) => Condition::Junction { any: false, parts: vec![shown.clone(), when] },
                None => shown.clone(),
            };
            let settings = Settings {
                brightness: fields.optional(self, "brightness", Compiler::level),
                contrast: fields.optional(self, "contrast", Compiler::level),
                colour: fields.optional(self, "colour", Compiler::colour),
                blinking: fields.optional(self, "blinking", Compiler::boolean),
                blink_ms: fields
                    .optional(self, "blink_ms", |compiler, node| compiler.milliseconds(node, 0)),
            };
            self.stage.lamps.push(Lamp { rank, when, settings });
        }
        Some(())
    }

    fn level(&mut self, node: &Node) -> Option<Level> {
        if !matches!(node.form, Form::Text(_)) {
            return self.whole(node, 0..=u8::MAX).map(fixed);
        }
        let variable = self.variable_at(node)?;
        let full = match variable.kind {
            Kind::Number(number) if number.max > 0 => number.max,
            Kind::Bool => 1,
            _ => {
                return self.check(
                    node.span,
                    Err(variable.is_not("a `Bool`, or a `Number` whose `max` is above 0,")),
                );
            }
        };
        Some(Level { var: Some(variable.slot), full })
    }

    fn colour(&mut self, node: &Node) -> Option<Colour> {
        let text = &self.text(node)?.text;
        let digits = text.strip_prefix('#').filter(|digits| {
            digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        });
        let Some(number) = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) else {
            return self.fail(
                node.span,
                "this is not a colour",
                "write red, green and blue in hex, like `\"#ff8000\"`",
            );
        };
        let [_, red, green, blue] = number.to_be_bytes();
        Some(Colour::new(red, green, blue))
    }

    pub(super) fn sleep(&mut self, node: &Node) -> Option<Built<&'a dyn Service>> {
        let fields = self.fields(node, "Sleep", &["after_ms", "brightness", "unless"])?;
        let after_ms =
            fields.required(self, "after_ms", |compiler, node| compiler.milliseconds(node, 1));
        let brightness = fields.optional(self, "brightness", Compiler::level).or(Some(fixed(0)));
        let mut parts = std::mem::take(&mut self.stage.awake);
        parts.extend(fields.optional(self, "unless", Compiler::condition));
        let memory = self.stage.sleep_words?;
        let settings = Settings {
            brightness,
            blinking: self.any_lamp(|it| it.blinking).map(|_| false),
            blink_ms: Some(0),
            ..Settings::default()
        };
        self.stage.lamps.push(Lamp {
            rank: Rank::Sleep,
            when: equals(memory, Sleep::ASLEEP),
            settings,
        });
        let unless = self.unwatched(&Condition::Junction { any: true, parts });
        Some(
            build!(in self.arena, engine::stage::Sleep { after_ms: after_ms?, unless: unless, memory: memory }),
        )
    }

    fn any_lamp<T>(&self, setting: impl Fn(Settings) -> Option<T>) -> Option<()> {
        self.stage.lamps.iter().find_map(|lamp| setting(lamp.settings)).map(drop)
    }

    pub(super) fn lighting(&mut self) -> Option<Built<&'a dyn Service>> {
        self.stage.lamps.first()?;
        // What the panel never mentions stays the firmware's.
        let usual = Appearance::DEFAULT;
        let settings = Settings {
            brightness: self
                .any_lamp(|it| it.brightness)
                .or(self.any_lamp(|it| it.blink_ms))
                .map(|()| fixed(usual.backlight)),
            contrast: self.any_lamp(|it| it.contrast).map(|()| fixed(usual.contrast)),
            colour: self.any_lamp(|it| it.colour).map(|()| usual.colour),
            blinking: self.any_lamp(|it| it.blinking).map(|()| usual.blinking),
            blink_ms: None,
        };
        let mut lamps = std::mem::take(&mut self.stage.lamps);
        lamps.push(Lamp { rank: Rank::Default, when: Condition::constant(true), settings });
        lamps.sort_by_key(|lamp| lamp.rank);
        let level = |level: Level| {
            build!(engine::stage::Level {
                var: Built::option(level.var.map(Built::from)),
                full: level.full
            })
        };
        let colour = |value: Colour| {
            let Colour { red, green, blue } = value;
            Built { value, code: quote!(frame::Colour::new(#red, #green, #blue)) }
        };
        let lamps = Built::slice(
            self.arena,
            lamps.iter().map(|Lamp { when, settings, .. }| {
                build!(engine::stage::Lamp {
                    when: self.unwatched(when),
                    brightness: Built::option(settings.brightness.map(level)),
                    contrast: Built::option(settings.contrast.map(level)),
                    colour: Built::option(settings.colour.map(colour)),
                    blinking: Built::option(settings.blinking.map(Built::from)),
                    blink_ms: Built::option(settings.blink_ms.map(Built::from)),
                })
            }),
        );
        let memory = self.memory.take(Lighting::WORDS.into());
        Some(build!(in self.arena, engine::stage::Lighting { lamps: lamps, memory: memory }))
    }
}

//! `Light` and `Sleep`.

use dotpanel_frame::Colour;

use super::Resolver;
use crate::model::{Actions, Duration, Kind, Level, Light, Sleep};
use crate::report::Report;
use crate::schema::{Fields, LIGHT, Read};
use crate::syntax::{Data, Node};

impl Resolver<'_> {
    /// Reads the field `light`, which is one or a list of them.
    pub(super) fn lights(&mut self, fields: &Fields<'_>) -> Vec<Light> {
        let lights = fields.read(self, "light", |it, node| {
            let nodes =
                if let Data::List(nodes) = &node.data { nodes } else { std::slice::from_ref(node) };
            Some(nodes.iter().filter_map(|node| it.light(node)).collect())
        });
        lights.unwrap_or_default()
    }

    /// All but its actions, which can name screens.
    pub(super) fn sleep(&mut self, fields: &Fields<'_>) -> Option<Sleep> {
        let usual = Level::Fixed(fields.default_whole("brightness")?);
        Some(Sleep {
            after_ms: self.duration(fields, "after_ms").unwrap_or(Duration::Fixed(0)),
            brightness: self.level(fields, "brightness").unwrap_or(usual),
            enter: Actions::default(),
            leave: Actions::default(),
            unless: fields.read(self, "unless", Self::condition),
        })
    }

    fn light(&mut self, node: &Node) -> Option<Light> {
        let fields = self.fields(node, &LIGHT)?;
        Some(Light {
            when: fields.read(self, "when", Self::condition),
            brightness: self.level(&fields, "brightness"),
            contrast: self.level(&fields, "contrast"),
            colour: fields.read(self, "colour", Self::colour),
            blinking: fields.read(self, "blinking", Self::boolean),
            blink_ms: fields.given(self, "blink_ms"),
        })
    }

    fn level(&mut self, fields: &Fields<'_>, name: &'static str) -> Option<Level> {
        if fields.written(name).is_none() || fields.get(name)?.digits().is_some() {
            return fields.given(self, name).map(Level::Fixed);
        }
        let var = fields.read(self, name, Self::variable_at)?;
        match self.model.variables[var].kind {
            Kind::Number(number) if number.max > 0 => Some(Level::Variable(var, number.max)),
            Kind::Bool => Some(Level::Variable(var, 1)),
            _ => self.unfit(
                var,
                fields.span(name),
                "a `Bool`, or a `Number` whose `max` is above 0,",
            ),
        }
    }

    fn colour(&mut self, node: &Node) -> Option<Colour> {
        let digits = self.text(node)?.text.strip_prefix('#');
        let digits = digits.filter(|digits| {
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
}

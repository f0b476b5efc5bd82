//! What keys and items run.

use dotpanel_widgets::action::{Action, Actions};
use dotpanel_widgets::engine::{Message, Needs};

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::lints::Exit;
use crate::panel::MAX_QUEUE;
use crate::syntax::{Form, Node};
use crate::{Event, Value, editors, stage, template};

/// The longest beep, whose length must fit where a message keeps its id.
const MAX_BEEP_MS: u16 = 8000;

type BuiltAction<'a> = Built<&'a dyn Action>;

/// Where a list of actions stands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// On a key or a button.
    Single,
    /// On the rows of a list, so that its events carry an index.
    ListRow,
}

type Reader = for<'a> fn(&mut Compiler<'a>, &Node, Origin) -> Option<BuiltAction<'a>>;

const ACTIONS: &[(&str, Reader)] = &[
    ("Open", open),
    ("Close", close),
    ("Back", back),
    ("Home", home),
    ("Emit", emit),
    ("Set", set),
    ("If", branch),
    ("Beep", beep),
    ("Wake", stage::wake),
    ("Toast", stage::inline),
    ("Alarm", stage::inline),
    ("Confirm", stage::inline),
    ("Dialog", stage::inline),
    ("Overlay", stage::inline),
    ("Add", editors::add),
    ("Toggle", editors::toggle),
    ("Cycle", editors::cycle),
    ("FactoryReset", crate::settings::factory_reset),
];

impl<'a> Compiler<'a> {
    /// Reads the list of actions `node`.
    pub fn actions(&mut self, node: &Node, origin: Origin) -> Option<Built<Actions<'a>>> {
        let (before, submenus) = (self.stage.messages, self.lints.routes.submenus);
        let actions = self.each(node, |compiler, action| {
            compiler.pick(action, "action", ACTIONS)?(compiler, action, origin)
        })?;
        self.lints.routes.submenus = submenus;
        let burst = self.stage.messages - before;
        if burst > MAX_QUEUE.into() {
            let cause = format!("these actions can raise {burst} events at once");
            return self.fail(node.span, cause, format!("use at most {MAX_QUEUE}"));
        }
        self.burst = self.burst.max(burst);
        Some(build!(action::Actions(Built::list(self.arena, actions))))
    }

    /// The event of the list of actions that was just read from `node`, if it is one `Emit` alone.
    pub fn sole_event(&self, node: &Node) -> Option<u16> {
        let Form::List(actions) = &node.form else { return None };
        let is_emit = |action: &Node| action.name().is_some_and(|name| name.text == "Emit");
        matches!(&actions[..], [action] if is_emit(action)).then_some(self.last_event)
    }
}

fn open<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Origin) -> Option<BuiltAction<'a>> {
    let [screen] = compiler.arguments(node, "`Open(\"screen\")`")?;
    let screen = compiler.screen_at(screen)?;
    compiler.lints.routes.add(Exit::Open(screen));
    Some(build!(in compiler.arena, action::Open { screen: screen }))
}

fn close<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Origin) -> Option<BuiltAction<'a>> {
    let [screen] = compiler.arguments(node, "`Close(\"screen\")`")?;
    let screen = compiler.screen_at(screen)?;
    compiler.lints.routes.add(Exit::Close(screen));
    Some(build!(in compiler.arena, action::Close { screen: screen }))
}

fn branch<'a>(compiler: &mut Compiler<'a>, node: &Node, origin: Origin) -> Option<BuiltAction<'a>> {
    let fields = compiler.fields(node, "If", &["when", "run", "otherwise"])?;
    let when = fields.required(compiler, "when", Compiler::condition);
    let run = fields.required(compiler, "run", |compiler, node| compiler.actions(node, origin));
    let otherwise = compiler.actions_in(&fields, "otherwise", origin);
    Some(
        build!(in compiler.arena, action::If { when: compiler.unwatched(&when?), run: run?, otherwise: otherwise }),
    )
}

fn beep<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Origin) -> Option<BuiltAction<'a>> {
    let fields = compiler.fields(node, "Beep", &["ms", "hz"])?;
    let ms =
        fields.optional(compiler, "ms", |compiler, node| compiler.whole(node, 1..=MAX_BEEP_MS));
    let hz = fields.optional(compiler, "hz", |compiler, node| compiler.whole(node, 20..=20_000u16));
    compiler.stage.messages += 1;
    compiler.needs.add(Needs::DETAILS);
    Some(build!(in compiler.arena, action::Beep { ms: ms.unwrap_or(100), hz: hz.unwrap_or(2000) }))
}

fn back<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Origin) -> Option<BuiltAction<'a>> {
    let [] = compiler.arguments(node, "`Back`")?;
    compiler.lints.routes.add(Exit::Back);
    compiler.needs.add(Needs::TREE);
    Some(build!(in compiler.arena, action::Back {}))
}

fn home<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Origin) -> Option<BuiltAction<'a>> {
    let [] = compiler.arguments(node, "`Home`")?;
    compiler.lints.routes.add(Exit::Home);
    compiler.needs.add(Needs::TREE);
    Some(build!(in compiler.arena, action::Home {}))
}

fn emit<'a>(compiler: &mut Compiler<'a>, node: &Node, origin: Origin) -> Option<BuiltAction<'a>> {
    let [event] = compiler.arguments(node, "`Emit(\"event\")`")?;
    let name = compiler.name(event)?;
    let index = compiler.event_names.add(&name, event.span);
    if index == compiler.events.len() {
        compiler.events.push(Event { name, with_row: false, without_row: false });
    }
    if index == Message::MAX_IDS {
        return compiler.fail(
            event.span,
            "there are too many events",
            format!("use at most {index}"),
        );
    }
    compiler.stage.messages += 1;
    compiler.last_event = index as u16;
    if origin == Origin::ListRow {
        compiler.needs.add(Needs::DETAILS);
    }
    compiler.events[index].with_row |= origin == Origin::ListRow;
    compiler.events[index].without_row |= origin == Origin::Single;
    Some(build!(in compiler.arena, action::Emit { event: index as u16 }))
}

fn set<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Origin) -> Option<BuiltAction<'a>> {
    let [name, value] = compiler.arguments(node, "`Set(\"variable\", \"value\")`")?;
    let (variable, text) = (compiler.variable_at(name), compiler.text(value));
    let (variable, text) = (variable?, text?);
    match compiler.check(text.span, variable.kind.parse(&text.text))? {
        Value::Word(word) => {
            compiler.check(text.span, variable.kind.admit(word))?;
            Some(build!(in compiler.arena, action::Set { var: variable.slot, value: word }))
        }
        Value::Text(_) => {
            let var = variable.text()?;
            compiler.check_length(text, var.max);
            let cells = compiler.cells(text, &text.text);
            Some(
                build!(in compiler.arena, action::SetText { var: var, value: template::text(compiler, &cells) }),
            )
        }
        Value::Rows(_) => compiler.fail(
            name.span,
            format!("`{}` is a `List`, which only the firmware fills", variable.name),
            "`Emit` an event, and have the firmware change the list",
        ),
    }
}

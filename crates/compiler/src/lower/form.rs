//! Forms.

use dotpanel_frame::Area;
use dotpanel_runtime::program::{List, New};
use dotpanel_runtime::text::Text;
use dotpanel_runtime::widget::{self as rt, FormState, Widget};

use super::{Lowerer, Owner, none};
use crate::model::{Condition, Control, Form, Id, Stop, WidgetId};

impl Lowerer<'_> {
    pub(super) fn form(&mut self, id: WidgetId, form: &Form) -> Widget {
        // What moves the focus changes more than its own widgets.
        self.redraws.note_timer();
        let (state, stops): (FormState, _) = (self.screen_state(Owner::Widget(id)), form.stops());
        self.found
            .stops
            .extend(stops.iter().enumerate().map(|(place, it)| (it.widget, (state, place))));
        self.make(|it| New::<rt::Form> {
            body: it.group(&form.body),
            stops: it.nodes(&stops, Self::stop),
            wrap: form.wrap,
            focus: form.focus.map(|var| it.read(var)),
            state,
        })
    }

    fn stop(&mut self, stop: &Stop<'_>) -> New<rt::Stop> {
        let (editor, run) = match stop.control {
            Control::Edit(editor) => (Some(self.editor(*editor, false)), List::EMPTY),
            Control::Button(_, run) => (None, self.actions(run)),
        };
        New::<rt::Stop> {
            visible: self.condition(&Condition::All(stop.conditions.clone())),
            pages: self.nodes(&stop.pages, |it, &(pages, page)| New::<rt::PagePlace> {
                state: it.screen_state(Owner::Widget(pages)),
                page,
            }),
            editor,
            run,
        }
    }

    pub(super) fn control(&mut self, id: WidgetId, control: &Control, area: Area) -> Widget {
        // It may set the cursor, which every redraw hides first.
        self.redraws.note_every_redraw();
        let Some(&(form, place)) = self.found.stops.get(&id) else { return none() };
        let (editor, label) = match *control {
            Control::Edit(editor) => (Some(self.editor(editor, false)), Text::EMPTY),
            Control::Button(label, _) => (None, self.template(label, area.width.into())),
        };
        let overlay =
            self.model.screens[self.screen].overlay.as_ref().map_or(0, |_| self.screen.index() + 1);
        self.make(|_| New::<rt::FormItem> { form, place, editor, label, overlay })
    }
}

//! Ways round the panel's own keys, for tools that visit all of it. Firmware links none of this.

use super::{Context, Key};

/// Offers `key` to the widgets of the screen or overlay `index`, whatever the panel binds it to.
pub fn offer(context: &mut Context<'_, '_>, index: u16, key: Key) {
    if let Some(screen) = context.screen_at(index) {
        context.note_activity();
        screen.body.key(context, key);
    }
}

/// Selects the guarded item with `ticket` on the screen or overlay `index`, as the right PIN does.
pub fn admit(context: &mut Context<'_, '_>, index: u16, ticket: u16) {
    context.ticket = ticket;
    offer(context, index, Key::Select);
    context.ticket = 0;
}

/// The address of the open editor, to tell it from another.
pub fn editor(context: &Context<'_, '_>) -> Option<usize> {
    context.editor().map(|editor| core::ptr::from_ref(editor).addr())
}

/// Whether an editor or an overlay takes the keys before the screen does.
pub fn is_captured(context: &Context<'_, '_>) -> bool {
    context.is_captured()
}

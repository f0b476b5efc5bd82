//! What the firmware puts on the display itself: the light, rows of lists, canvases and widgets.

use dotpanel_frame::{Glyph, Size};
use quote::{format_ident, quote};

use super::api::Api;
use super::comment::quoted;
use super::names::{shouted, snake};
use crate::backend::rust::ident;
use crate::model::Model;
use crate::panel::Panel;
use crate::passes::names::variant_name;

pub(super) fn declare(api: &mut Api, panel: &Panel) {
    api.section("Rows of lists");
    api.hook_type(
        "const char *$row_hook($var list, uint16_t index)",
        "Returns the row `index` of `list` in UTF-8. It is copied at once, so one static buffer serves \
         all rows. The hook may call getters.",
    );
    api.function(
        "void $fill_rows($row_hook *row)",
        "Asks for each row that the display lacks. Call it after $tick if the panel has a `List`.",
        quote!(PANEL.fill_rows(row)),
    );
    appearance(api);
    if !panel.model.canvases.is_empty() {
        canvases(api, panel);
    }
    if !panel.model.customs.is_empty() {
        surface(api);
        widgets(api, &panel.model);
    }
}

fn appearance(api: &mut Api) {
    api.section("Light, contrast and cursor");
    api.structure(
        "appearance",
        "All that shows besides the cells. A module ignores what it cannot do.",
        &[
            ("uint8_t backlight", "The light's brightness. One that cannot dim is on above 0."),
            ("uint8_t red, green, blue", "Its colour."),
            ("bool blinking", "Whether it blinks by itself, once a second."),
            ("uint8_t contrast", "From 1 to 255, or 0 for the module's own default."),
            ("bool on", "Whether the display shows anything."),
            ("uint8_t cursor_cell", "The cell of the cursor, counted in reading order."),
            ("bool cursor_underline", "Whether that cell is underlined."),
            ("bool cursor_blink", "Whether it alternates with a full block."),
        ],
    );
    api.function(
        "void $read_appearance($appearance *out)",
        "Gives the appearance.",
        quote!(PANEL.read_appearance(out)),
    );
    api.function(
        "void $write_appearance(const $appearance *appearance)",
        "Changes it. Read it first, and change what you mean to.",
        quote!(PANEL.write_appearance(appearance)),
    );
}

fn canvases(api: &mut Api, panel: &Panel) {
    api.section("Canvases");
    for (canvas, symbol) in panel.model.canvases.iter().zip(panel.program.canvases.iter()) {
        let (Size { columns, rows }, address, redraw) =
            (canvas.size, symbol.var.0, symbol.redraw.0);
        let place = quote!((#address, dotpanel::Size::new(#columns, #rows), #redraw));
        let own = &canvas.name.value;
        let (name, constant, about) = (snake(own), shouted(own), quoted(own));
        api.made_from(own, canvas.name.span, |api| {
            let (width, height) = (usize::from(columns) * Glyph::WIDTH, usize::from(rows) * Glyph::HEIGHT);
            api.define(&format!("$CANVAS_{constant}_WIDTH"), width, &format!("The dots across {about}."));
            api.define(&format!("$CANVAS_{constant}_HEIGHT"), height, &format!("The dots down {about}."));
            api.function(
                &format!("void $canvas_{name}_set(int32_t x, int32_t y, bool lit)"),
                &format!("Lights or darkens a dot of {about}. (0, 0) is at the top left, and dots outside are ignored."),
                quote!(PANEL.canvas(#place, |it| it.set(x, y, lit))),
            );
            api.function(
                &format!("bool $canvas_{name}_get(int32_t x, int32_t y)"),
                &format!("Whether a dot of {about} is lit. From a hook, it gives false."),
                quote!(PANEL.canvas(#place, |it| it.get(x, y)).unwrap_or(false)),
            );
            api.function(
                &format!("void $canvas_{name}_fill(bool lit)"),
                &format!("Lights or darkens every dot of {about}."),
                quote!(PANEL.canvas(#place, |it| it.fill(lit))),
            );
        });
    }
}

fn surface(api: &mut Api) {
    api.section("Custom widgets");
    let doc = "The cells of a widget, blank to begin with. Columns and rows count from 0 at its top left.";
    api.typedef("surface", "struct $surface $surface", doc);
    api.hook_type(
        "void $draw_hook($surface *surface)",
        "Draws all of a widget, whenever the panel redraws while it shows. It can reach the panel only \
         through `surface`, which it must not keep.",
    );
    api.function(
        "uint8_t $surface_columns($surface *surface)",
        "Its width in cells.",
        quote!(surface.map_or(0, |it| it.size().columns)),
    );
    api.function(
        "uint8_t $surface_rows($surface *surface)",
        "Its height.",
        quote!(surface.map_or(0, |it| it.size().rows)),
    );
    api.function(
        "int32_t $surface_value($surface *surface, size_t index)",
        "The variable at `index` in the widget's `values`, or 0 past their end.",
        quote!(surface.map_or(0, |it| it.value(index))),
    );
    api.function(
        "uint32_t $surface_now($surface *surface)",
        "The time of the last tick.",
        quote!(surface.map_or(0, |it| it.now())),
    );
    api.function(
        "void $surface_redraw_in($surface *surface, uint32_t ms)",
        "Asks to be drawn again in `ms` at the latest. Ask anew at each drawing.",
        quote!(surface.map(|it| it.redraw_in(ms))),
    );
    api.function(
        "void $surface_print($surface *surface, uint8_t column, uint8_t row, const char *utf8)",
        "Shows a text from a cell on, as far as it fits in the row.",
        quote!(surface.map(|it| utf8.print(it, column, row))),
    );
    api.function(
        "void $surface_shape($surface *surface, uint8_t column, uint8_t row, const uint8_t *dots)",
        "Shows eight rows of `dots` in a cell, from the top, with bit 4 leftmost.",
        quote!(surface.zip(dots.as_ref()).map(|(it, dots)| it.shape(column, row, *dots))),
    );
}

fn widgets(api: &mut Api, model: &Model) {
    for (index, widget) in model.customs.iter().enumerate() {
        let (drawer, kind) = (format_ident!("DRAWER_{index}"), ident(&variant_name(&widget.value)));
        api.glue(quote! {
            static #drawer: c::Drawer = c::Drawer::new();

            impl dotpanel::Widget for panel::widgets::#kind {
                fn draw(surface: &mut dotpanel::Surface<'_>) {
                    #drawer.draw(surface);
                }
            }
        });
        api.made_from(&widget.value, widget.span, |api| {
            api.function(
                &format!("void $on_draw_{}($draw_hook *draw)", snake(&widget.value)),
                &format!(
                    "Has `draw` draw the widget {}, which is blank until then.",
                    quoted(&widget.value)
                ),
                quote!(PANEL.draw_with(&#drawer, draw)),
            );
        });
    }
}

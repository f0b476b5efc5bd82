//! Widgets that the firmware draws or feeds.

use dotpanel::Surface;
use dotpanel_testing::{Picture, play};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::{dots_of, panel, slots};
use crate::support::*;

dotpanel::ui!(mod bench, Ui(
    size: (6, 2),
    firmware: Firmware(opens: ["plot", "log"]),
    vars: { "n": Number(min: 0, max: 9), "log": Text(max: 5) },
    screens: {
        "home": Screen(body: Row([
            Label(text: "["),
            Custom(name: "greedy", width: 3, values: ["n"], shapes: 2, characters: "é"),
            Bar(value: "n", width: 1),
        ])),
        "plot": Screen(body: Canvas(name: "plot", width: 2, height: 2)),
        "log": Screen(body: Ticker(text: "{log}", width: 4)),
    },
));

/// Tries to draw everywhere, and with more shapes than it declared.
impl dotpanel::Widget for bench::widgets::Greedy {
    fn draw(surface: &mut Surface<'_>) {
        for row in [0, 1, u8::MAX] {
            surface.print(0, row, if surface.now() % 200 < 100 { "éabcdef" } else { "tock" });
            surface.put(u8::MAX, row, '!');
            for column in 0..surface.value(0) as u8 {
                surface.shape(column, row, [column + 1; 8]);
            }
        }
        surface.redraw_in(100 - surface.now() % 100);
    }
}

fn after(ui: &mut bench::Ui, steps: &str) -> Picture {
    play(ui, steps).pictures.remove(0).1
}

#[test]
fn a_custom_widget_is_clipped_and_redrawn_when_it_asks() {
    let mut ui = bench::Ui::new();
    assert_eq!(after(&mut ui, "").rows(), ["[éab  ", "      "]);
    assert_eq!(ui.due_in(0), Some(100));
    assert_eq!(after(&mut ui, "wait 100").rows()[0], "[toc  ");
}

dotpanel::ui!(mod large, Ui(
    size: (20, 4),
    vars: { "own": Number(min: 0, max: 9), "other": Number(min: 0, max: 9) },
    screens: { "home": Screen(body: Column([
        Label(text: "{other}"),
        Custom(name: "clock", values: ["own"]),
        If(when: "own < 9", show: Custom(name: "clock")),
    ])) },
));

/// Shows its value, and the second in which it was drawn.
impl dotpanel::Widget for large::widgets::Clock {
    fn draw(surface: &mut Surface<'_>) {
        surface.print(0, 0, &format!("{} at {}", surface.value(0), surface.now() / 1000));
    }
}

#[test]
fn a_custom_widget_on_a_large_display_is_part_of_every_redraw() {
    let shown = |steps| {
        let rows = play(&mut large::Ui::new(), steps).pictures.remove(0).1.rows();
        [rows[1].trim_end().to_owned(), rows[2].trim_end().to_owned()]
    };
    assert_eq!(shown("wait 1000; set own 5"), ["5 at 1", "0 at 1"]);
    assert_eq!(shown("wait 2000; set other 5"), ["0 at 2", "0 at 2"]);
}

#[test]
fn a_custom_widget_cannot_take_the_shapes_of_its_neighbours() {
    let picture = after(&mut bench::Ui::new(), "set n 6");
    assert_eq!((picture.rows()[0].as_str(), slots(&picture)), ("[▒▒ ▌ ", 3));
}

#[test]
fn without_its_code_a_custom_widget_is_a_placeholder_of_its_size() {
    let body = r#"Row([Custom(name: "dial", width: 3, height: 2), Label(text: "|")])"#;
    assert_eq!(rows(&panel((5, 2), "", body), ""), ["dia| ", "l..  "]);
}

#[test]
fn a_canvas_is_a_draw_target_that_keeps_its_dots_while_hidden() {
    let mut ui = bench::Ui::new();
    let mut canvas = ui.vars_mut().draw_plot();
    assert_eq!(canvas.size(), Size::new(10, 16));
    canvas
        .fill_solid(&Rectangle::new(Point::new(4, 7), Size::new(20, 2)), BinaryColor::On)
        .unwrap();
    for (x, y) in [(0, 15), (-1, 0), (0, -1), (0, 16), (i32::MAX, i32::MIN)] {
        canvas.set(x, y, true);
    }
    canvas.set(6, 8, false);
    assert!(canvas.get(0, 15) && !canvas.get(6, 8));
    let mut expected = vec![".........."; 16];
    (expected[7], expected[8], expected[15]) = ("....######", "....##.###", "#.........");
    let dots = dots_of(&after(&mut ui, "open plot"));
    assert_eq!(dots.iter().map(|row| &row[..10]).collect::<Vec<_>>(), expected);

    ui.vars_mut().draw_plot().set(0, 15, true);
    assert_eq!(ui.due_in(0), None, "nothing changed");
    ui.vars_mut().draw_plot().clear(BinaryColor::On).unwrap();
    assert_eq!(after(&mut ui, "").rows(), ["██    "; 2]);
}

#[test]
fn appending_drops_the_oldest_characters() {
    let mut ui = bench::Ui::new();
    for (more, kept, shown) in
        [("CQ", "CQ", "CQ    "), (" DE", "CQ DE", "Q DE  "), (" e\u{301}1", "DE é1", "E é1  ")]
    {
        ui.vars_mut().append_log(more);
        assert_eq!(ui.vars().log(), kept);
        assert_eq!(after(&mut ui, "open log").rows()[0], shown);
    }
}

use dotpanel::{Fixed, Input, Key};
use dotpanel_testing::play;

dotpanel::ui!(pub mod charger, Ui(
    size: (16, 2),
    edit_events: true,
    components: {
        "Field": Component(params: ["name"], body: Edit(label: "$name", var: "packs[slot].$name")),
    },
    vars: {
        "slot": Number(min: 0, max: 2),
        "packs": Records(count: 3, fields: {
            "name": Text(max: 4, default: "Pack"),
            "cells": Number(min: 1, max: 6, default: 3),
            "volts": Number(value: "cells * 3.7", decimals: 1),
        }),
        "day": Date(),
        "big": Bool(value: "packs[slot].volts > 12"),
    },
    firmware: Firmware(vars: ["day", "big"]),
    sleep: Sleep(after_ms: "60000"),
    screens: {
        "list": Screen(body: Menu(items: [
            Each(list: "packs", as: "i", label: "{packs[i].name}", value: "{packs[i].volts}",
                run: [Assign("slot", "i"), Emit("chosen"), Open("pack")]),
        ])),
        "pack": Screen(body: Menu(items: [Field(name: "cells")])),
    },
));

use charger::{Event, Notice, Var};

#[test]
fn fields_and_computed_variables_have_methods() {
    let mut ui = charger::Ui::new();
    let vars = ui.vars_mut();
    vars.set_packs_cells(0, 99);
    vars.set_packs_cells(3, 1);
    vars.set_packs_name(1, "Glider");
    assert_eq!([0, 1, 3].map(|it| vars.packs_cells(it)), [6, 3, 3]);
    assert_eq!((vars.packs_volts(0), vars.big()), (Fixed::from_word(222), true));
    play(&mut ui, "expect text Glid; expect value packs[1].volts 11.1");
}

#[test]
fn the_firmware_hears_of_the_record_and_of_each_edit() {
    use Key::*;
    let (mut ui, mut events) = (charger::Ui::new(), Vec::new());
    for key in [Down, Select, Select, Up, Select, Select, Back] {
        ui.input(Input::Click(key), 0);
        events.extend(std::iter::from_fn(|| ui.next_event()));
    }
    let (var, ended) = (Var::PacksCells, |saved| Notice::EditEnded { var: Var::PacksCells, saved });
    let edit = [Notice::EditBegun(var), Notice::FieldEdited { field: var, index: 1 }, ended(true)];
    assert_eq!(events[..2], [Event::Ui(Notice::Edited(Var::Slot)), Event::Chosen { index: 1 }]);
    assert_eq!(events[2..5], edit.map(Event::Ui));
    assert_eq!(events[5..], [Notice::EditBegun(var), ended(false)].map(Event::Ui));
}

#[test]
fn any_variable_is_reached_by_its_var() {
    let (mut ui, cells) = (charger::Ui::new(), Var::PacksCells);
    assert_eq!((cells.name(), cells.range(), cells.count()), ("packs.cells", Some(1..=6), 3));
    assert!(ui.set_word(cells, 2, Some(4)) && ui.set_text(Var::PacksName, 2, "Boat"));
    assert_eq!(ui.word(Var::PacksVolts, 2), Some(148));
    assert!(ui.text(Var::PacksName, 2).is_some_and(|it| it == "Boat"));
    let refused =
        [(cells, 2, Some(7)), (cells, 3, Some(1)), (cells, 2, None), (Var::Big, 0, Some(1))];
    assert!(refused.into_iter().all(|(var, index, word)| !ui.set_word(var, index, word)));
    assert!(
        !ui.set_word(Var::Day, 0, Some(20_230_229)) && ui.set_word(Var::Day, 0, Some(20_240_229))
    );
    assert_eq!(
        (ui.word(cells, 2), ui.word(cells, 3), ui.word(Var::PacksName, 0)),
        (Some(4), None, None)
    );
}

#[test]
fn activity_holds_off_sleep() {
    let mut ui = charger::Ui::new();
    ui.tick(0);
    ui.activity(50_000);
    ui.tick(100_000);
    assert_ne!(ui.appearance().backlight, 0);
    ui.tick(110_000);
    assert_eq!(ui.appearance().backlight, 0);
}

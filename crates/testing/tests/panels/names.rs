//! Whatever users call things, the generated code works.

use dotpanel::Surface;
use dotpanel_testing::play;

dotpanel::include_ui!(mod awkward, "tests/panels/names.ron");

dotpanel::ui!(mod kinds, Ui(
    size: (20, 2),
    language: "self",
    translations: {"pt-BR": "tests/panels/empty.po", "419": "tests/panels/empty.po", "日本語": "tests/panels/empty.po"},
    firmware: Firmware(vars: ["new", "move", "true", "7", "draw_map"]),
    vars: {
        "temp": Number(min: 0, max: 9),
        "set_temp": Number(min: 0, max: 9),
        "fan speed": Number(min: 0, max: 9),
        "self": Text(max: 3),
        "new": Bool(on: "1", off: "0"),
        "true": Bool(on: "1", off: "0"),
        "7": Number(min: 0, max: 9),
        "move": List(max: 3),
        "draw_map": Number(min: 0, max: 9),
        "range": Choice(options: ["<5", ">5", "5", "A-", "A", "B♭", "B", "it's"], labels: ["1", "2", "3", "4", "5", "6", "7", "8"]),
    },
    screens: {"self": Screen(body: Row([
        If(when: "fan speed > temp && range == 'it's'", show: Label(text: "{fan speed}{set_temp}{self}")),
        Custom(name: "Option", width: 1),
        Custom(name: "self", width: 1),
        Custom(name: "3 d", width: 1),
        Canvas(name: "map", width: 1),
    ]))},
));

macro_rules! widgets {
    ($($name:ident: $text:literal),*) => {$(
        impl dotpanel::Widget for kinds::widgets::$name {
            fn draw(surface: &mut Surface<'_>) {
                surface.print(0, 0, $text);
            }
        }
    )*};
}
widgets!(Option: "o", Self_: "s", _3D: "d");

#[test]
fn awkward_names_work_in_firmware() {
    let mut ui = awkward::Ui::new();
    ui.vars_mut().set_option(awkward::Option::Other);
    ui.vars_mut().set_self(awkward::Self_::Other);
    ui.vars_mut().set_2nd(awkward::_2nd::Other);
    ui.vars_mut().set_ui(awkward::UiChoice::Other);
    assert_eq!(ui.vars().type_(), awkward::Type::Type);
    assert_eq!(ui.vars().micro_s(), awkward::MicroS::MicroS);
    assert_eq!(ui.vars()._1_12(), awkward::_1_12::_1_12);
    assert_ne!(awkward::Event::Ui_, awkward::Event::None);
    assert_ne!(awkward::Screen::M2, awkward::Screen::M3);
    play(
        &mut ui,
        "expect value Option other; expect value Self other; expect value 2nd other; expect value Ui other;\
         set 温度 other; set fan speed other; open 🔥 Grill; expect screen 🔥 Grill",
    );
    assert_eq!(ui.vars().温度(), awkward::温度::Other);
    assert_eq!(ui.vars().fan_speed(), awkward::FanSpeed::Other);
}

#[test]
fn a_getter_gives_way_to_another_variables_method() {
    let mut ui = kinds::Ui::new();
    let vars = ui.vars_mut();
    vars.set_temp(1);
    vars.set_set_temp(2);
    vars.set_fan_speed(3);
    vars.set_self("abc");
    vars.set_range(kinds::Range::ItS);
    vars.set_move_len(0);
    vars.draw_map();
    assert_eq!((vars.temp(), vars.get_set_temp(), vars.get_draw_map()), (1, 2, 0));
    assert_eq!((vars.new(), vars.true_(), vars._7()), (false, false, 0));
    assert_eq!(play(&mut ui, "lang 419").pictures[0].1.rows()[0].trim_end(), "32abcosd");
    assert_eq!(
        [kinds::Language::Self_, kinds::Language::PtBr].map(|it| it.code()),
        ["self", "pt-BR"]
    );
    assert_ne!(kinds::Range::Less5, kinds::Range::More5);
}

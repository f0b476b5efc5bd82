use dotpanel_testing::play;

dotpanel::ui!(pub mod kiln, Ui(
    size: (16, 2),
    vars: {"heat": Number(min: 0, max: 9, default: 5, persist: true)},
    glyphs: {'▲': Glyph(fallback: '^', rows: [0x04, 0x0E, 0x1F, 0, 0, 0, 0, 0])},
    keys: {Always(Left): [Set("heat", "0")]},
    screens: {"home": Screen(body: Menu(items: [Edit(label: "Heat ▲", var: "heat", commit: Live)]))},
));

#[test]
fn the_stop_key_acts_over_an_open_editor() {
    let mut ui = kiln::Ui::new();
    play(&mut ui, "press select; turn 2; expect value heat 7; press left; press back");
    assert_eq!(ui.vars().heat(), 0);
}

//! The panel as firmware has it, against the pictures that `dotpanel test --accept` stored.

dotpanel::include_ui!(mod panel, "ui/panel.ron");
@WIDGETS@
#[test]
fn the_steps_give_the_stored_pictures() {
    let steps = include_str!("../ui/panel.steps");
    dotpanel_testing::play(&mut panel::Ui::new(), steps).assert_matches("ui/panel.snapshot");
}

use crate::support::*;

const OVEN: &str = include_str!("../../../../ui/oven.ron");

#[test]
fn the_oven_starts() {
    let end = run(OVEN, "set temp 150; press select; press select");
    assert_eq!(end.rows, ["♨150/180° ███   ", "Crème brûlée for"]);
    assert_eq!((end.screen.as_str(), end.var("running")), ("home", "true"));
    assert_eq!(end.events, ["start"]);
    assert!(end.picture.spots[0].glyph.is_some());
    assert_eq!(rows(OVEN, "")[0], "♨ 21/180° ▍     ");
    assert_eq!(diagnostics(OVEN), "");
}

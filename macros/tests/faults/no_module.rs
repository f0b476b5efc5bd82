dotpanel_macros::include_ui!("ui/oven.ron");

fn main() {}

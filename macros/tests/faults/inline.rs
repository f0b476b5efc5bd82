dotpanel_macros::ui!(mod panel, Ui(
    size: (8, 1),
    vars: { "temp": Number(min: 0, max: 9) },
    screens: {
        "home": Screen(body: Row([Bar(value: "tmep"), Lable(text: "C")])),
    },
));

fn main() {}

//! Features that meet: an edit and a stop key, a guard and a condition, a lock and a question.

mod edits;
mod guards;
mod keys;

/// A test of one panel. Each script must pass from the file and through the macro.
macro_rules! both_ways {
    ($name:ident, Ui $panel:tt, $($steps:expr),+ $(,)?) => {
        #[test]
        fn $name() {
            dotpanel::ui!(#[allow(deprecated)] mod panel, Ui $panel);
            let source = <panel::Panel as dotpanel::Panel>::SOURCE;
            let source = dotpanel_compiler::Source::new("panel.ron", source);
            let source = source.in_folder(env!("CARGO_MANIFEST_DIR"));
            for steps in [$(String::from($steps)),+] {
                crate::support::run_source(&source, &steps);
                dotpanel_testing::play(&mut panel::Ui::new(), &steps);
            }
        }
    };
}
use both_ways;

//! What rustc prints for a faulty panel.

#[test]
fn errors_reach_the_user_through_rustc() {
    trybuild::TestCases::new().compile_fail("tests/faults/*.rs");
}

//! Every geometry ends right, stays steady and keeps the slowest controller's timing.

use crate::scene::{Probing, blank, is_steady, on_each_bus, quiet};

#[test]
fn each_frame_is_right_and_each_step_steady() {
    let sizes = [(8, 1), (16, 1), (40, 1), (8, 2), (16, 2), (20, 2), (24, 2), (40, 2), (20, 3)];
    for (seed, size) in (0..).zip(sizes.into_iter().chain([(16, 4), (20, 4), (27, 3), (40, 4)])) {
        on_each_bus!(size, |setup: Setup| setup.seed(seed), |bench, module| {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (mut lcd, mut scene) = (quiet(&bench, module), blank(size.0, size.1));
            lcd.update(&scene, 0).unwrap();
            bench.record_history();
            for _ in 0..40 {
                let old = scene.picture();
                lcd.update(scene.scribble(&mut rng), 0).unwrap();
                scene.assert_on(&bench);
                let new = scene.picture();
                assert!(bench.take_history().iter().all(|now| is_steady(&old, &now.cells, &new)));
            }
            bench.assert_no_violations();
        });
    }
}

//! A program that can panic, and so must not link.
#![no_std]
#![no_main]

use probes::board;

probes::program!({
    loop {
        board::report([1, 2, 3][board::sense() as usize]);
    }
});

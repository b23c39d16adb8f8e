//! Feeds the parser named in the environment variable `PARSER`. Run it with `scripts/fuzz`.

#![no_main]

use std::sync::LazyLock;

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("set PARSER"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| viewlab::fuzzing::exercise(&PARSER, bytes));

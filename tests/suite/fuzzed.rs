//! The files in `tests/fuzz/` are where `scripts/fuzz` starts from. Among them is each input that it found a fault with.

use std::path::Path;

use crate::readers;

#[test]
fn no_reader_panics_on_an_input_kept_from_fuzzing() {
    let readers = [readers::model, readers::link, readers::log, readers::table];
    for (name, read) in ["model", "link", "log", "table"].into_iter().zip(readers) {
        for file in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz").join(name).read_dir().unwrap() {
            let path = file.unwrap().path();
            let bytes = std::fs::read(&path).unwrap();
            assert!(std::panic::catch_unwind(|| read(&bytes)).is_ok(), "{}", path.display());
        }
    }
}

//! Each mistake's message and place. After changing one, run with `TRYBUILD=overwrite`.

use std::fs;
use std::path::Path;

#[test]
fn mistakes_are_explained() {
    // An `include` is found from the crate that trybuild makes.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .with_file_name("tests/trybuild/lexgen-mistake-tests");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("circle.rules"), "Sound = \"s\";\ninclude \"circle.rules\";").unwrap();
    fs::write(folder.join("unsound.rules"), "Fine = \"f\";\n  Unsound = re(\"(\");").unwrap();
    fs::write(
        folder.join("mistyped.rules"),
        "Fine = \"0\";\nCount(u8) = \"1\" => |lex| lex.text();",
    )
    .unwrap();
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}

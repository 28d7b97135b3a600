//! A lexer in a library that is loaded and unloaded while the program runs.

#![cfg(all(target_os = "linux", target_env = "gnu"))]

use lexgen_tests::scratch::{Workspace, path_of};

const PLUGIN: &str = r#"
    lexgen_runtime::lexer! { enum Token { A = "a"; } }
    #[unsafe(no_mangle)]
    pub extern "C" fn count() -> usize { Token::lexer(&"a".repeat(9000)).tokens().len() }"#;

const HOST: &str = r#"
    use std::ffi::{CString, c_char, c_int, c_void};
    unsafe extern "C" {
        fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
        fn dlsym(library: *mut c_void, name: *const c_char) -> extern "C" fn() -> usize;
        fn dlclose(library: *mut c_void) -> c_int;
    }
    fn main() {
        let path = std::env::current_exe().unwrap().with_file_name("libplugin.so");
        let path = CString::new(path.to_str().unwrap()).unwrap();
        let is_mapped = || std::fs::read_to_string("/proc/self/maps").unwrap().contains("libplugin");
        unsafe {
            let library = dlopen(path.as_ptr(), 2);
            print!("{} {} ", dlsym(library, c"count".as_ptr())(), is_mapped());
            dlclose(library);
        }
        print!("{}", is_mapped());
    }"#;

#[test]
fn a_library_that_has_used_the_lanes_can_be_unloaded() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "unloading");
    let runtime = path_of("lexgen-runtime");
    let manifest = format!("lexgen-runtime.{runtime}\n[lib]\ncrate-type = ['cdylib']");
    workspace.add("plugin", 2024, &manifest, "lib.rs", PLUGIN);
    workspace.add("host", 2024, "", "main.rs", HOST);
    // Only an optimised lexer uses the lanes.
    workspace.succeed("build --config profile.dev.package.plugin.opt-level=1");
    assert_eq!(workspace.succeed("run --bin host"), "9000 true false");
}

//! Another Rust static library, which allocates, unwinds and prints through its own runtime.

#[unsafe(no_mangle)]
pub extern "C" fn other_library(len: i32) -> i32 {
    let caught = std::panic::catch_unwind(|| panic!("a message of its own")).is_err();
    vec![i32::from(caught); len as usize].iter().sum()
}

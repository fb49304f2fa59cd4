//! The C++ binding.

use crate::tools::{Project, need_tools};

#[test]
fn cpp() {
    if need_tools(&["c++"]) {
        Project::new("cpp").run(
            r#"for standard in 17 20; do
                c++ -std=c++$standard -O2 -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror \
                    -I"$PREFIX"/include "$PROGRAMS"/binding.cpp -L"$PREFIX"/lib -lhorner
                ./a.out
            done"#,
        );
    }
}

//! The Julia binding.

use crate::tools::{Project, optional};

#[test]
fn julia() {
    if optional("julia", "command -v julia") {
        Project::new("julia").run(
            r#"cp -R "$SOURCE"/bindings/julia/. .; julia --project -e 'using Pkg; Pkg.test()'"#,
        );
    }
}

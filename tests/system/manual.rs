//! Runs every code block of the README and docs/.
//!
//! A block of source is saved under the name that its language has in `file_name`. An `sh` block is
//! run, and a `text` block is what the block before it prints. C source that no `sh` block follows
//! is built with pkg-config's flags.

use crate::common::{prototypes, read, root};
use crate::tools::{Project, need_tools, optional};

fn pages() -> Vec<String> {
    let names = std::fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|f| f.unwrap().file_name().into_string().unwrap());
    names
        .filter(|name| name.ends_with(".md"))
        .map(|name| format!("docs/{name}"))
        .chain(["README.md".into()])
        .collect()
}

fn file_name(language: &str) -> &str {
    match language {
        "c" => "example.c",
        "cpp" => "example.cpp",
        "fortran" => "example.f90",
        "julia" => "example.jl",
        "cmake" => "CMakeLists.txt",
        _ => panic!("no way to run a block of {language:?}"),
    }
}

fn can_run(script: &str) -> bool {
    let tools = ["c++", "gfortran", "cmake", "pkg-config"];
    tools.iter().filter(|tool| script.contains(**tool)).all(|tool| need_tools(&[tool]))
        && (!script.contains("julia") || optional("julia", "command -v julia"))
}

#[test]
fn every_block_runs() {
    for page in pages() {
        let (project, text) = (Project::new(&page.replace('/', "-")), read(&page));
        // The manual's commands are given from the top of the source tree.
        project.run("ln -s \"$SOURCE\"/examples-c .; mkdir bindings; cp -R \"$SOURCE\"/bindings/julia bindings");
        let blocks: Vec<_> = text
            .split("```")
            .skip(1)
            .step_by(2)
            .map(|block| block.split_once('\n').unwrap())
            .collect();
        let mut output = None;
        for (i, &(language, code)) in blocks.iter().enumerate() {
            let script_follows = blocks.get(i + 1).is_some_and(|next| next.0 == "sh");
            let run = |script| can_run(script).then(|| project.run(script));
            match language {
                // `make test` is running this, and the tests of installing run the others.
                "sh" if code.lines().all(|line| {
                    ["make demo", "make test", "make install"].iter().any(|c| line.starts_with(c))
                }) => {}
                "sh" => output = run(code),
                "text" => {
                    if let Some(output) = output.take() {
                        assert!(output.ends_with(code), "{page}:\n{output}");
                    }
                }
                _ => {
                    project.write(file_name(language), code);
                    assert!(
                        script_follows || language == "c",
                        "{page}: nothing runs its {language}"
                    );
                    if !script_follows {
                        output = run(
                            "cc -std=c99 -Wall -Wextra -Werror example.c $(pkg-config --cflags --libs horner) -lm; ./a.out",
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn every_function_has_its_place_and_every_link_its_target() {
    let manual: String = pages()
        .iter()
        .filter(|page| !page.contains("performance"))
        .map(|page| read(page))
        .collect();
    for function in prototypes("horner.h") {
        assert!(
            ["`", "("].iter().any(|end| manual.contains(&format!("`{}{end}", function.name))),
            "{}",
            function.name
        );
    }
    for page in pages() {
        for link in read(&page).split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next())
        {
            assert!(root().join(&page).with_file_name(link).exists(), "{page}: {link}");
        }
    }
}

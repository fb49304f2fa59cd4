# Builds, tests and installs libhorner. Needs GNU make, Rust and a C compiler.

PREFIX ?= /usr/local
LIBDIR ?= lib
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2
PYTHON ?= python3
FUZZ_SECONDS ?= 600

# A Rust target, such as x86_64-pc-windows-gnu. It is not taken from the environment, where cargo
# and other build systems leave a TARGET of their own.
ifeq ($(origin TARGET),command line)
  BUILD ?= build$(if $(TARGET),/$(TARGET))
else
  override TARGET := $(CARGO_BUILD_TARGET)
  BUILD ?= build
endif
ifneq ($(words $(BUILD)),1)
  $(error make cannot name files in BUILD='$(BUILD)': give it a path without spaces)
endif

platform = $(shell TARGET='$(TARGET)' && . scripts/platform.sh && $1)
ifeq ($(origin CC),default)
  CC := $(call platform,default_compiler)
endif
VERSION := $(call platform,echo $$version)
SYSTEM_LIBS := $(call platform,echo $$system_libs)
LIBRARY_FILES := $(addprefix $(BUILD)/lib/,$(call platform,library_files))
WARNINGS := -Wall -Wextra -Wpedantic

export CARGO_TARGET_DIR CC
# The scripts' settings. Any other, such as AR or DESTDIR, reaches them just as it was given to make.
SCRIPTED := $(BUILD)/obj/built-$(TARGET) install install-strip uninstall
$(foreach name,TARGET BUILD CARGO CFLAGS PREFIX LIBDIR,$(eval $(SCRIPTED): export $(name) := $$($(name))))

.PHONY: all install install-strip uninstall dist demo test test-platforms lint fuzz mutants figures
.PHONY: clean missing
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

all: $(LIBRARY_FILES)

# With the sources listed, `sudo make install` after `make` finds nothing to do and needs no cargo.
SOURCES := Cargo.toml Cargo.lock build.rs include/horner.h include/horner_legacy.h \
           $(wildcard scripts/*.sh) $(shell find src core legacy -type f)
$(LIBRARY_FILES): $(BUILD)/obj/built-$(TARGET) ;
$(BUILD)/obj/built-$(TARGET): $(SOURCES) \
        $(if $(filter-out $(wildcard $(LIBRARY_FILES)),$(LIBRARY_FILES)),missing)
	sh scripts/build.sh

install install-strip: all
install install-strip uninstall:
	sh scripts/install.sh $@

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=libhorner-$(VERSION)/ -o $(BUILD)/libhorner-$(VERSION).tar.gz HEAD

EXAMPLES := $(patsubst examples-c/%.c,$(BUILD)/examples/%,$(sort $(wildcard examples-c/*.c)))
$(BUILD)/examples/%: examples-c/%.c $(BUILD)/lib/libhorner.a
	@mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) -Iinclude $^ $(LDFLAGS) $(SYSTEM_LIBS) -lm -o $@

demo: $(EXAMPLES)
	@set -e; for example in $^; do printf '\n== %s\n' "$${example##*/}"; $$example; done

test: all
	$(CARGO) test --locked --features header --no-fail-fast

# The tests that build the library anew, which `make test` leaves out. All start at once,
# since most only wait for a build. The optimiser can raise flags that the source does not, so those
# tests run again on optimised code.
test-platforms: all
	$(CARGO) test --locked --features header --test system -- --ignored --test-threads=16
	for backend in avx512 avx2 scalar; do \
	    HORNER_BACKEND=$$backend $(CARGO) test --locked --release --test api -- trap modes:: || exit; \
	done

lint: lint-bindings
	for manifest in Cargo.toml fuzz/Cargo.toml benches/rival/Cargo.toml; do \
	    $(CARGO) fmt --all --check --manifest-path $$manifest && \
	    $(CARGO) clippy --locked --all-targets --all-features --manifest-path $$manifest -- -D warnings || exit; \
	done
	$(CC) -std=c99 $(WARNINGS) -Werror -fsyntax-only -fopenmp -Iinclude \
	    $$(pkg-config --cflags mpi-c) $$(find include -name '*.h') \
	    $$(find examples-c tests -name '*.c')
	$(CXX) -std=c++17 $(WARNINGS) -Werror -fsyntax-only $(BENCH_INCLUDES) -x c++ \
	    include/*.h include/*.hpp $$(find benches tests -name '*.cpp')
	ruff format --check scripts && ruff check scripts && mypy --strict scripts
	shellcheck --external-sources $$(find scripts -name '*.sh') tests/system/mocks/* .ci/run

fuzz:
	for target in $(basename $(notdir $(wildcard fuzz/fuzz_targets/*.rs))); do \
	    RUSTC_BOOTSTRAP=1 $(CARGO) fuzz run --sanitizer none -O -a $$target -- \
	        -max_total_time=$(FUZZ_SECONDS) || exit; \
	done

mutants:
	$(PYTHON) scripts/mutants/run.py

# The chart and the tables come from docs/benchmark.tsv, which holds what `make bench` writes.
figures: all $(BUILD)/examples/torus $(BUILD)/examples/calibrate
	$(BUILD)/examples/calibrate $(BUILD)/calibration.tsv >/dev/null
	$(BUILD)/examples/torus $(BUILD)/torus.pgm >/dev/null
	$(PYTHON) scripts/tables.py docs/benchmark.tsv docs/performance.md README.md
	$(PYTHON) scripts/figures.py $(BUILD)/lib/$(call platform,shared horner) $(BUILD)/torus.pgm \
	    $(BUILD)/calibration.tsv docs

clean:
	rm -rf $(BUILD) "$(CARGO_TARGET_DIR)"

include benches/bench.mk bindings/bindings.mk

# Builds, tests and installs libhorner. Needs GNU make, Rust and a C compiler.

PREFIX ?= /usr/local
LIBDIR ?= lib
BUILD ?= build
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2
PYTHON ?= python3
FUZZ_SECONDS ?= 600
export CARGO_TARGET_DIR CC

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
WARNINGS := -Wall -Wextra -Wpedantic
LIBRARIES := horner horner_legacy

ifeq ($(shell uname -s),Darwin)
  shared = lib$1$2.dylib
  shared_flags = -dynamiclib -install_name @rpath/$(call shared,$1,.$(MAJOR)) \
                 -current_version $(VERSION) -Wl,-dead_strip
  SYSTEM_LIBS :=
else
  shared = lib$1.so$2
  shared_flags = -shared -Wl,-soname,$(call shared,$1,.$(MAJOR)),--gc-sections,-z,defs,--as-needed
  SYSTEM_LIBS := -lpthread -ldl -lm
endif

.PHONY: all install uninstall dist demo test lint fuzz mutants figures clean
.DELETE_ON_ERROR:
.SECONDARY:

LIBRARY_FILES := $(foreach name,$(LIBRARIES),lib$(name).a $(call shared,$(name),.$(VERSION)) \
                   $(call shared,$(name),.$(MAJOR)) $(call shared,$(name)))

all: $(foreach name,$(LIBRARIES),$(BUILD)/lib/lib$(name).a $(BUILD)/lib/$(call shared,$(name)))

# With the sources listed, `sudo make install` after `make` finds nothing to do and needs no cargo.
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src core legacy -type f)
$(BUILD)/obj/compiled: $(SOURCES)
	@mkdir -p $(@D) $(BUILD)/lib
	$(CARGO) build --release --locked
	@touch $@

$(BUILD)/obj/%.o: $(BUILD)/obj/compiled include/%.h scripts/seal.sh
	sh scripts/seal.sh "$(CARGO_TARGET_DIR)/release/lib$*.a" include/$*.h $@

$(BUILD)/lib/lib%.a: $(BUILD)/obj/%.o
	rm -f $@ && $(AR) rcs $@ $<

# The plain .so that cargo leaves has no SONAME, so that it works where it lies.
$(BUILD)/lib/$(call shared,%): $(BUILD)/obj/%.o
	$(CC) $(call shared_flags,$*) $(LDFLAGS) $< $(SYSTEM_LIBS) -o $(@D)/$(call shared,$*,.$(VERSION))
	ln -sf $(call shared,$*,.$(VERSION)) $(@D)/$(call shared,$*,.$(MAJOR))
	ln -sf $(call shared,$*,.$(MAJOR)) $@

install: all
install uninstall:
	PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" DESTDIR="$(DESTDIR)" BUILD="$(BUILD)" VERSION=$(VERSION) \
	SYSTEM_LIBS="$(SYSTEM_LIBS)" LIBRARY_FILES="$(LIBRARY_FILES)" sh scripts/install.sh $@

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=libhorner-$(VERSION)/ -o $(BUILD)/libhorner-$(VERSION).tar.gz HEAD

EXAMPLES := $(patsubst examples-c/%.c,$(BUILD)/examples/%,$(sort $(wildcard examples-c/*.c)))
$(BUILD)/examples/%: examples-c/%.c $(BUILD)/lib/libhorner.a
	@mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) -Iinclude $^ $(LDFLAGS) $(SYSTEM_LIBS) -o $@

demo: $(EXAMPLES)
	@set -e; for example in $^; do printf '\n== %s\n' "$${example##*/}"; $$example; done

test: all
	$(CARGO) test --locked --no-fail-fast

lint: lint-bindings
	for manifest in Cargo.toml fuzz/Cargo.toml benches/rival/Cargo.toml; do \
	    $(CARGO) fmt --all --check --manifest-path $$manifest && \
	    $(CARGO) clippy --locked --all-targets --manifest-path $$manifest -- -D warnings || exit; \
	done
	$(CC) -std=c99 $(WARNINGS) -Werror -fsyntax-only -fopenmp -Iinclude \
	    $$(pkg-config --cflags mpi-c) include/*.h $$(find examples-c tests -name '*.c')
	$(CXX) -std=c++17 $(WARNINGS) -Werror -fsyntax-only $(BENCH_INCLUDES) -x c++ \
	    include/horner.hpp include/horner_legacy.h $$(find benches tests -name '*.cpp')
	ruff format --check scripts && ruff check scripts && mypy --strict scripts
	shellcheck scripts/*.sh .ci/run

fuzz:
	for target in bounds digits rational roots; do \
	    RUSTC_BOOTSTRAP=1 $(CARGO) fuzz run --sanitizer none -O -a $$target -- \
	        -max_total_time=$(FUZZ_SECONDS) || exit; \
	done

mutants:
	sh scripts/mutants.sh

# The chart and the tables come from docs/benchmark.tsv, a copy of what `make bench` writes.
figures: all
	$(PYTHON) scripts/figures.py $(BUILD)/lib/$(call shared,horner) docs
	$(PYTHON) scripts/tables.py docs/benchmark.tsv docs/performance.md

clean:
	rm -rf $(BUILD) $(CARGO_TARGET_DIR)

include benches/bench.mk bindings/bindings.mk

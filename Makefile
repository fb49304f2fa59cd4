# Builds, tests and installs libhorner. Needs GNU make, Rust and a C compiler.

PREFIX ?= /usr/local
LIBDIR ?= lib
BUILD ?= build
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
CFLAGS ?= -O2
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

.PHONY: all clean header demo
.DELETE_ON_ERROR:
.SECONDARY:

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

header:
	cp "$$($(CARGO) check -p libhorner --message-format=json \
	      | sed -n 's/.*"out_dir":"\([^"]*libhorner-[^"]*\)".*/\1/p')/horner.h" include/horner.h

clean:
	rm -rf $(BUILD) $(CARGO_TARGET_DIR)

include benches/bench.mk

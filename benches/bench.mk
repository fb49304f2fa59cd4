# `make bench` runs every group; `make bench ONLY="many roots"` runs some. The library is the
# portable build that `make install` ships. The rivals are compiled for this very CPU.

.PHONY: bench
RIVAL_FLAGS := -std=c++17 -O3 -march=native -ffp-contract=fast
ifeq ($(shell uname -m),x86_64)
  RIVAL_FLAGS += -mprefer-vector-width=512
endif
BENCH_SOURCES := $(wildcard benches/*.cpp)
BENCH_INCLUDES = -Iinclude $(patsubst -I%,-isystem %,$(shell pkg-config --cflags eigen3 openblas))
BENCH_LIBS = -lgsl -lopenblas -lqd -lmpfr -lgmp
BENCH_OBJECTS := $(BENCH_SOURCES:benches/%.cpp=$(BUILD)/bench/%.o)

# The speed of horner_inline.h is the compiler's doing, so Clang gets a group of its own.
CLANGXX ?= $(shell command -v clang++-19 || command -v clang++ || true)
ifneq ($(CLANGXX),)
  BENCH_OBJECTS += $(BUILD)/bench/inline-clang.o
endif

$(BUILD)/bench/inline-clang.o: benches/inline.cpp benches/harness.hpp $(wildcard include/*)
	@mkdir -p $(@D)
	$(CLANGXX) $(RIVAL_FLAGS) $(WARNINGS) -Iinclude -DGROUP='"inline-clang"' -c $< -o $@

$(BUILD)/bench/%.o: benches/%.cpp $(wildcard benches/*.hpp) $(wildcard include/*)
	@mkdir -p $(@D)
	$(CXX) $(RIVAL_FLAGS) $(WARNINGS) $(BENCH_INCLUDES) -c $< -o $@

$(BUILD)/bench/release/librival.so: benches/rival/src/lib.rs benches/rival/Cargo.toml
	RUSTFLAGS="-C target-cpu=native" $(CARGO) build --release --locked \
	    --manifest-path benches/rival/Cargo.toml --target-dir $(BUILD)/bench

$(BUILD)/bench/bench: $(BENCH_OBJECTS) $(BUILD)/bench/release/librival.so | all
	$(CXX) $(filter %.o,$^) -L$(BUILD)/lib -lhorner -L$(@D)/release -lrival $(BENCH_LIBS) -ldl -pthread -o $@

bench: $(BUILD)/bench/bench
	OPENBLAS_NUM_THREADS=1 LD_LIBRARY_PATH=$(BUILD)/lib:$(BUILD)/bench/release \
	    $< $(BUILD)/bench/results.tsv $(ONLY)

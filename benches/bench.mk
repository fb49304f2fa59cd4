# `make bench` runs every group, and some again on the lower back ends. `make bench ONLY="many roots"`
# runs just those. The library is the portable build that `make install` ships. The rivals are
# compiled for this very CPU.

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

RUN_BENCH = OPENBLAS_NUM_THREADS=1 LD_LIBRARY_PATH=$(BUILD)/lib:$(BUILD)/bench/release $(BUILD)/bench/bench
# Runs the groups $2 on the back end $1, and adds their results.
bench_on = HORNER_BACKEND=$1 $(RUN_BENCH) $(BUILD)/bench/$1.tsv $2 && \
           tail -n +2 $(BUILD)/bench/$1.tsv >>$(BUILD)/bench/results.tsv

bench: $(BUILD)/bench/bench
	$(RUN_BENCH) $(BUILD)/bench/results.tsv $(ONLY)
ifeq ($(ONLY),)
	$(call bench_on,avx2,many real real-unfriendly invert series pieces accuracy roots taylor)
	$(call bench_on,scalar,chained)
endif

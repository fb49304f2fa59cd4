# `make bench` runs every group, and `make bench ONLY="many roots"` just those. The library is the
# portable build that `make install` ships, and the rivals are compiled for this very CPU. With
# AVX2=1 neither uses AVX-512.

.PHONY: bench
BENCH := $(BUILD)/bench$(if $(AVX2),-avx2)
RIVAL_FLAGS := -std=c++17 -O3 -march=native -ffp-contract=fast
RIVAL_RUSTFLAGS := -C target-cpu=native
ifneq ($(AVX2),)
  RIVAL_FLAGS += -mno-avx512f
  RIVAL_RUSTFLAGS += -C target-feature=-avx512f
else ifeq ($(shell uname -m),x86_64)
  RIVAL_FLAGS += -mprefer-vector-width=512
endif
BENCH_SOURCES := $(wildcard benches/*.cpp)
BENCH_INCLUDES = -Iinclude $(patsubst -I%,-isystem %,$(shell pkg-config --cflags eigen3 openblas))
BENCH_LIBS = -lgsl -lopenblas -lqd -lmpfr -lgmp
BENCH_OBJECTS := $(BENCH_SOURCES:benches/%.cpp=$(BENCH)/%.o)

# The speed of horner_inline.h is the compiler's doing, so Clang gets a group of its own.
CLANGXX ?= $(shell command -v clang++-19 || command -v clang++ || true)
ifneq ($(CLANGXX),)
  BENCH_OBJECTS += $(BENCH)/inline-clang.o
endif

$(BENCH)/inline-clang.o: benches/inline.cpp benches/harness.hpp $(wildcard include/*)
	@mkdir -p $(@D)
	$(CLANGXX) $(RIVAL_FLAGS) $(WARNINGS) -Iinclude -DGROUP='"inline-clang"' -c $< -o $@

$(BENCH)/%.o: benches/%.cpp $(wildcard benches/*.hpp) $(wildcard include/*)
	@mkdir -p $(@D)
	$(CXX) $(RIVAL_FLAGS) $(WARNINGS) $(BENCH_INCLUDES) -c $< -o $@

$(BENCH)/release/librival.so: benches/rival/src/lib.rs benches/rival/Cargo.toml
	RUSTFLAGS="$(RIVAL_RUSTFLAGS)" $(CARGO) build --release --locked \
	    --manifest-path benches/rival/Cargo.toml --target-dir $(BENCH)

$(BENCH)/bench: $(BENCH_OBJECTS) $(BENCH)/release/librival.so | all
	$(CXX) $(filter %.o,$^) -L$(BUILD)/lib -lhorner -L$(@D)/release -lrival $(BENCH_LIBS) -ldl -pthread -o $@

RUN_BENCH = OPENBLAS_NUM_THREADS=1 LD_LIBRARY_PATH=$(BUILD)/lib:$(BENCH)/release $(BENCH)/bench

bench: $(BENCH)/bench
	$(if $(AVX2),HORNER_BACKEND=avx2) $(RUN_BENCH) $(BENCH)/results.tsv $(ONLY)
ifeq ($(ONLY),)
	HORNER_BACKEND=scalar $(RUN_BENCH) $(BENCH)/scalar.tsv chained
	tail -n +2 $(BENCH)/scalar.tsv >>$(BENCH)/results.tsv
endif

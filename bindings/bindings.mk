# The header, and the bindings that follow it. What these rules write is committed.

.PHONY: header bindings bench-fortran lint-bindings
header:
	cp "$$($(CARGO) check -p libhorner --features header --message-format=json \
	      | sed -n 's/.*"out_dir":"\([^"]*libhorner-[^"]*\)".*/\1/p')/horner.h" include/horner.h
	$(PYTHON) bindings/generator

# Enough after a change to the bindings' own parts.
bindings:
	$(PYTHON) bindings/generator

# What the module adds to a short call. FORTRAN=flang-new-19 picks another compiler.
FORTRAN ?= gfortran
bench-fortran: all
	@mkdir -p $(BUILD)/fortran
	cd $(BUILD)/fortran && $(FORTRAN) -O2 $(foreach file,src/horner bench/overhead,"$(CURDIR)/bindings/fortran/$(file).f90") \
	    -L../lib -lhorner -o overhead && LD_LIBRARY_PATH=../lib ./overhead

lint-bindings:
	@mkdir -p $(BUILD)/lint
	gfortran -std=f2008 -Wall -Wextra -Werror -fsyntax-only -fopenmp -J$(BUILD)/lint \
	    bindings/fortran/src/*.f90 bindings/fortran/test/*.f90 bindings/fortran/bench/*.f90 \
	    $$(find tests -name '*.f' -o -name '*.f90')
	fatou format --check bindings/julia && fatou lint bindings/julia
	ruff format --check bindings/generator && ruff check bindings/generator
	mypy --strict bindings/generator

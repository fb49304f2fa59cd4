# The header, and the bindings that follow it.

.PHONY: header lint-bindings
header:
	cp "$$($(CARGO) check -p libhorner --message-format=json \
	      | sed -n 's/.*"out_dir":"\([^"]*libhorner-[^"]*\)".*/\1/p')/horner.h" include/horner.h

lint-bindings:
	@mkdir -p $(BUILD)/lint
	gfortran -std=f2008 -Wall -Wextra -Werror -fsyntax-only -J$(BUILD)/lint \
	    bindings/fortran/src/*.f90 bindings/fortran/test/*.f90 $$(find tests -name '*.f')
	fatou format --check bindings/julia && fatou lint bindings/julia

# `make` builds build/wedge, build/cpg and build/libwedge.a. `make help` lists the other targets.
# The parts are in tools/make, read in the order of their names.
comma := ,
ifdef SANITIZE
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g1
SANITIZERS = $(if $(filter thread,$(SANITIZE)),thread,address$(comma)undefined)
SANITIZE_FLAGS = -fsanitize=$(SANITIZERS) -fno-sanitize-recover=all -fno-omit-frame-pointer
CHECK_FLAGS = -DWG_CHECKED
endif
BUILD ?= build
# The kernel's loops over three axes are unrolled only at -O3, which saves it about a twelfth.
OPTIMIZE = $(if $(filter $(addprefix $(BUILD)/obj/,$(KERNEL)),$@),-O3,-O2)
CFLAGS ?= $(OPTIMIZE) $(DEBUG)
DEBUG = -g
KERNEL = euler/% compound/boolean/% compound/flush/% compound/region/% compound/shapes/%
# Clang 14 takes a variable that is there only for its cleanup to be unused.
WARNINGS = -Wall -Wextra $(if $(WERROR),-Werror) $(if $(findstring clang,$(CC)),-Wno-unused-variable)
ALL_CFLAGS = -std=gnu11 -D_GNU_SOURCE -fno-math-errno -fopenmp -fPIC \
             -fno-semantic-interposition $(WARNINGS) -DWG_INTERNAL -I. -Ieuler/public -I$(BUILD)/generated \
             $(CPPFLAGS) $(CFLAGS) -ffp-contract=off $(SANITIZE_FLAGS) $(CHECK_FLAGS)
LIBWEDGE_LIBS = -lmpfr -lgmp -lm

# Debian's own Python sees the modules that apt installs; one found on PATH may not.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# Use every core, unless the command line says otherwise or `clean` must finish first.
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory

.PHONY: all clean help
.SECONDARY:
.DELETE_ON_ERROR:
all: ## build wedge, cpg and libwedge

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

clean: ## remove everything that was built
	rm -rf $(BUILD)

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile tools/make/*.mk | expand -t 12

include $(sort $(wildcard tools/make/*.mk))
-include $(shell find $(BUILD)/obj $(BUILD)/generated -name '*.d' 2>/dev/null)

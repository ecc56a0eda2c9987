# `make` builds build/wedge, build/cpg and build/libwedge.a. The parts are in tools/make.
BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra
ALL_CFLAGS = -std=gnu11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno -fopenmp -fPIC \
             -fno-semantic-interposition $(WARNINGS) -I. -I$(BUILD)/generated $(CPPFLAGS) $(CFLAGS)
LIBWEDGE_LIBS = -lmpfr -lgmp -lm

.PHONY: all clean
.SECONDARY:
.DELETE_ON_ERROR:
all:

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard tools/make/*.mk))
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)

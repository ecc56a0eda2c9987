# Each tests/fuzz/NAME.c defines LLVMFuzzerTestOneInput, and starts from tests/fuzz/seeds/NAME.
FUZZERS := $(or $(ONLY),$(basename $(notdir $(wildcard tests/fuzz/*.c))))
FUZZ_SECONDS ?= 600
FUZZ_ARCHIVES = $(BUILD)/libshell.a $(BUILD)/libwedge.a

.PHONY: fuzz run-fuzzers
fuzz: ## fuzz each parser for FUZZ_SECONDS (600) of processor time; ONLY=NAME picks one
	@tools/packages/install build fuzz
	@$(MAKE) -s run-fuzzers CC=clang SANITIZE=1 BUILD=$(BUILD)/fuzz CFLAGS='-O1 -g -fsanitize=fuzzer-no-link'

run-fuzzers: $(FUZZERS:%=fuzz-%)

fuzz-%: $(BUILD)/fuzzers/% $(MODULES)
	@tools/fuzz $< tests/fuzz/seeds/$* $(FUZZ_SECONDS)

# The fuzzer lies beside `modules`, as wedge does. The shell's own main yields to libFuzzer's.
$(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o $(FUZZ_ARCHIVES) $(BUILD)/libcpg.a
	@mkdir -p $(@D) && ln -sfn ../modules $(@D)/modules
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -fsanitize=fuzzer -Wl,--allow-multiple-definition $< \
	    $(call exported,$(FUZZ_ARCHIVES)) $(BUILD)/libcpg.a $(SHELL_LIBS) $(LIBWEDGE_LIBS) -o $@

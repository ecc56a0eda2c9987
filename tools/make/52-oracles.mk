# The unit tests that use tests/oracles, and their long run.
ORACLE_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/oracles/*.c))
ORACLE_USERS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(shell grep -l tests/oracles/ tests/unit/*.c))

$(ORACLE_USERS): $(ORACLE_OBJECTS)
$(ORACLE_USERS): private LIBWEDGE_LIBS := $(BUILD)/libwedge.a $(LIBWEDGE_LIBS)

.PHONY: soak
soak: $(BUILD)/tests/set_properties $(BUILD)/tests/operation_properties $(BUILD)/tests/verify ## run the set operations' property tests at length; SEED=n picks other problems
	WEDGE_SEED=$(SEED) WEDGE_TRIALS=20000 $(BUILD)/tests/set_properties
	WEDGE_SEED=$(SEED) WEDGE_TRIALS=2000 $(BUILD)/tests/operation_properties
	WEDGE_SEED=$(SEED) WEDGE_TRIALS=20000 $(BUILD)/tests/verify

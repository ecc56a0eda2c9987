# The unit tests that use tests/oracles, and their long run.
ORACLE_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/oracles/*.c))
ORACLE_USERS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(shell grep -l tests/oracles/ tests/unit/*.c))

$(ORACLE_USERS): $(ORACLE_OBJECTS)
$(ORACLE_USERS): private LIBWEDGE_LIBS := $(BUILD)/libwedge.a $(LIBWEDGE_LIBS)

soak_run = WEDGE_SEED=$(SEED) WEDGE_TRIALS=$(1) $(BUILD)/tests/$(2)

.PHONY: soak
soak: all $(ORACLE_USERS) ## run the property tests of set operations at length; SEED=n picks other problems
	$(call soak_run,20000,set_properties)
	$(call soak_run,20000,set_stress) 'a_crumpled*'
	$(call soak_run,20000,set_stress) 'angular_tools*'
	$(call soak_run,1000,set_stress) 'round_tools*'
	$(call soak_run,2000,operation_properties)
	$(call soak_run,20000,regions)
	$(call soak_run,20000,verify)
	$(call soak_run,1000,nets)
	$(call soak_run,5000,blends)
	WEDGE_SEED=$(SEED) WEDGE_TRIALS=4800 $(WITH_BUILD) $(PYTHON) tests/run.py flush/test_properties
	WEDGE_SEED=$(SEED) WEDGE_TRIALS=300 $(WITH_BUILD) $(PYTHON) tests/run.py flush/test_chance
	WEDGE_SEED=$(SEED) WEDGE_TRIALS=100 $(WITH_BUILD) $(PYTHON) tests/run.py curved/test_properties

LIBRARY_SOURCES := $(sort $(shell find euler compound -name '*.c'))
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/obj/%.o)

all: $(BUILD)/libwedge.a

$(BUILD)/libwedge.a: $(LIBRARY_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

# Each tests/unit/NAME.c is one cmocka program.
$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libwedge.a
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ -lcmocka $(LIBWEDGE_LIBS) -o $@

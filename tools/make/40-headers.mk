# $(BUILD)/include is what an extension is compiled against, and what is installed: wedge.h, which alone is public,
# the tables that generated parsers fill, and all that those two include.
PRIVATE_MARK = /* Private to wedge, and free to change in any release. Include wedge.h. */

all: $(BUILD)/include/.made

$(BUILD)/include/.made: $(shell find euler compound shell -name '*.h') tools/make/40-headers.mk
	@rm -rf $(@D) && mkdir -p $(@D)
	@cp --parents -t $(@D) $$($(CC) -I. -MM shell/command/tables.h | grep -o '[^ ]*\.h' | sort -u)
	@mv $(@D)/shell/command/wedge.h $(@D) && echo '#include "../../wedge.h"' > $(@D)/shell/command/wedge.h
	@find $(@D)/*/ -name '*.h' -exec sed -i '1i $(PRIVATE_MARK)' {} +
	@touch $@

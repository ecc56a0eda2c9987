# $(BUILD)/include holds the public headers and all that they include: what an extension is compiled
# against, and what is installed.
PUBLIC_HEADERS += $(wildcard shell/command/wedge.h)

all: $(BUILD)/include/.made

$(BUILD)/include/.made: $(shell find euler compound shell -name '*.h') tools/make/40-headers.mk
	@rm -rf $(@D) && mkdir -p $(@D)
	@cp --parents -t $(@D) $$($(CC) -I. -MM euler/base/job.h $(PUBLIC_HEADERS) | grep -o '[^ ]*\.h' | sort -u)
	@echo '#include "shell/command/wedge.h"' > $(@D)/wedge.h
	@touch $@

# $(BUILD)/include holds the public headers and all that they include: what an extension is compiled
# against, and what is installed.
PUBLIC_HEADERS += shell/command/wedge.h euler/measure/verify.h

all: $(BUILD)/include/.made

$(BUILD)/include/.made: $(shell find euler compound shell -name '*.h') $(wildcard tools/make/*.mk)
	@rm -rf $(@D) && mkdir -p $(@D)
	@cp --parents -t $(@D) $$($(CC) -I. -MM $(PUBLIC_HEADERS) | grep -o '[^ ]*\.h' | sort -u)
	@echo '#include "shell/command/wedge.h"' > $(@D)/wedge.h
	@touch $@

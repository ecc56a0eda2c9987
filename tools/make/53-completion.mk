# This unit test needs the shell, with the test's main in place of its own.
$(BUILD)/tests/completion: $(filter-out %/shell/main.o,$(SHELL_OBJECTS))
$(BUILD)/tests/completion: private LIBWEDGE_LIBS := $(BUILD)/libwedge.a $(SHELL_LIBS) $(LIBWEDGE_LIBS)

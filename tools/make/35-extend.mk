# What --new, EXTEND and --link need from the build.
$(BUILD)/obj/shell/extend/new.o: shell/extend/new.cmd.in shell/extend/new.c.in
$(BUILD)/obj/shell/extend/link.o: private ALL_CFLAGS += \
    -DWG_LINK_OPTIONS='"-fopenmp $(SANITIZE_FLAGS) $(SHELL_LIBS) $(LIBWEDGE_LIBS)"'

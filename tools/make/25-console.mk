$(eval $(call module,editor,$(sort $(wildcard shell/console/editor/*.c)),,-lreadline))

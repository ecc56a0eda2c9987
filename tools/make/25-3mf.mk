$(eval $(call module,3mf,$(sort $(wildcard shell/formats/3mf/*.c)),libzip expat))

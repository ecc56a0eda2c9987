$(eval $(call module,painter,$(sort $(wildcard shell/drawing/painter/*.c)),cairo fontconfig libjpeg zlib))

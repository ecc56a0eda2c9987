$(eval $(call module,workbench,$(wildcard shell/ui/workbench/*.c),libmicrohttpd jansson,-pthread))

JAVASCRIPT ?= /usr/share/javascript
CODEMIRROR_ADDONS = hint/show-hint edit/matchbrackets comment/comment display/placeholder
PAGE_BUILD = $(BUILD)/generated/shell/ui/workbench
# The page's menu of examples, in page/examples.js, names the same.
PAGE_EXAMPLES = plate.wedge enclosure.wedge bracket.wedge gears.wedge bolt.wedge vase.wedge spring.wedge knob.scad \
                nut_operators.wedge
PAGE_FILES = $(sort $(wildcard shell/ui/workbench/page/*)) $(PAGE_EXAMPLES:%=docs/examples/%) \
             $(PAGE_BUILD)/libraries.js $(PAGE_BUILD)/libraries.css

$(PAGE_BUILD)/libraries.js: $(JAVASCRIPT)/three/three.min.js $(JAVASCRIPT)/codemirror/lib/codemirror.js \
                            $(CODEMIRROR_ADDONS:%=$(JAVASCRIPT)/codemirror/addon/%.js)
$(PAGE_BUILD)/libraries.css: $(JAVASCRIPT)/codemirror/lib/codemirror.css \
                             $(JAVASCRIPT)/codemirror/addon/hint/show-hint.css
$(PAGE_BUILD)/libraries.js $(PAGE_BUILD)/libraries.css:
	@mkdir -p $(@D)
	{ echo '/* three.js and CodeMirror are copyright their authors, under the MIT licence. */'; sed -s '$$G' $^; } > $@

$(PAGE_BUILD)/page.inc: $(PAGE_FILES) shell/ui/workbench/page tools/make/25-workbench.mk
	@printf 'PAGE_FILE(%s, "%s", "%s")\n' \
	    $(foreach file,$(PAGE_FILES),$(subst .,_,$(notdir $(file))) $(notdir $(file)) $(file)) > $@

$(BUILD)/obj/shell/ui/workbench/page_files.o: $(PAGE_BUILD)/page.inc

# The real executable lies in its home, PREFIX/lib/wedge, which has the shape of the build folder. All links
# are relative, so an installed tree may be moved.
PREFIX ?= /usr/local
VERSION = $(shell sed -n 's/^\#define WG_VERSION "\(.*\)"/\1/p' shell/program/*.h)
TO = $(DESTDIR)$(PREFIX)
OWN_FOLDERS = lib/wedge include/wedge share/doc/wedge
VIM = share/vim/vimfiles

# Each is a path under PREFIX, then what is copied there.
SHARED_FILES = lib/libwedge.a=$(BUILD)/libwedge.a \
               share/man/man1/wedge.1=docs/man/wedge.1 \
               share/man/man1/cpg.1=docs/man/cpg.1 \
               share/man/man7/wedge-commands.7=$(BUILD)/doc/wedge-commands.7 \
               share/bash-completion/completions/wedge=tools/install/completion.bash \
               share/bash-completion/completions/cpg=tools/install/completion.bash \
               $(VIM)/syntax/wedge.vim=$(BUILD)/doc/wedge.vim \
               $(VIM)/ftdetect/wedge.vim=tools/install/ftdetect.vim

.PHONY: install uninstall dist deb
install: all ## install under PREFIX (/usr/local), staged in DESTDIR
	@umask 022 && set -e && $(foreach folder,$(OWN_FOLDERS),rm -rf "$(TO)/$(folder)";) \
	for pair in $(SHARED_FILES); do install -D -m 644 "$${pair#*=}" "$(TO)/$${pair%%=*}"; done; \
	install -D -m 755 -t "$(TO)/lib/wedge" $(BUILD)/wedge $(BUILD)/cpg; \
	install -D -m 644 -t "$(TO)/lib/wedge" $(BUILD)/libshell.a; \
	install -D -m 644 -t "$(TO)/lib/wedge/modules" $(MODULES); \
	mkdir -p "$(TO)/bin" "$(TO)/include/wedge" "$(TO)/lib/pkgconfig" "$(TO)/share/doc/wedge"; \
	cp -R --no-preserve=mode $(BUILD)/include/* "$(TO)/include/wedge"; \
	cp -R --no-preserve=mode README.md docs "$(TO)/share/doc/wedge"; \
	ln -sfn ../lib/wedge/wedge "$(TO)/bin/wedge"; \
	ln -sfn ../lib/wedge/cpg "$(TO)/bin/cpg"; \
	ln -sfn ../libwedge.a "$(TO)/lib/wedge/libwedge.a"; \
	ln -sfn ../../include/wedge "$(TO)/lib/wedge/include"; \
	{ echo "prefix=$(PREFIX)" | sed 's/ /\\ /g'; sed 's/@VERSION@/$(VERSION)/' tools/install/wedge.pc.in; } \
	    > "$(TO)/lib/pkgconfig/wedge.pc"
	@echo "Installed wedge $(VERSION) in $(TO)"

uninstall: ## remove what `make install` put there
	@rm -rf $(foreach path,$(OWN_FOLDERS) bin/wedge bin/cpg lib/pkgconfig/wedge.pc \
	                       $(foreach pair,$(SHARED_FILES),$(firstword $(subst =, ,$(pair)))),"$(TO)/$(path)")
	@echo "Removed wedge from $(TO)"

dist: ## pack the source as build/wedge-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/wedge-$(VERSION).tar.gz --transform 's,^,wedge-$(VERSION)/,S' \
	    --sort=name --owner=0 --group=0 --numeric-owner --exclude=node_modules --exclude=__pycache__ \
	    .ci .clang-format .clang-tidy .gitignore Makefile README.md compound cpg docs euler grammar shell tests tools

deb: ## make a Debian package in build/
	@tools/packages/install build deb
	@rm -rf $(BUILD)/package
	@$(MAKE) -s install PREFIX=/usr DESTDIR=$(BUILD)/package/debian/wedge
	@tools/install/pack-deb $(BUILD)/package $(VERSION) $(BUILD)

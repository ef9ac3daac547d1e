# make            links the shared library
# make STATIC=1   links everything statically
# For a prefix that pkg-config does not search, set PKG_CONFIG_PATH=PREFIX/lib/pkgconfig.

PROGRAMS = search carriers online
PKG_CONFIG ?= pkg-config
CFLAGS ?= -std=c99 -O2 -Wall
CPPFLAGS += $(shell $(PKG_CONFIG) --cflags edsmatch)

ifdef STATIC
LDFLAGS += -static -Wl,--gc-sections
LDLIBS += $(shell $(PKG_CONFIG) --static --libs edsmatch)
else
LDFLAGS += -Wl,-rpath,$(shell $(PKG_CONFIG) --variable=libdir edsmatch)
LDLIBS += $(shell $(PKG_CONFIG) --libs edsmatch)
endif

all: $(PROGRAMS)

clean:
	rm -f $(PROGRAMS)

.PHONY: all clean

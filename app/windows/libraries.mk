# Fetches and cross-builds the libraries that Tallywatt needs on Windows. Run by app/windows/build, in the cache.
# Each step leaves a stamp in done/ and its output in logs/.

SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.ONESHELL:
.SILENT:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules

here := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
host := x86_64-w64-mingw32
prefix := $(CURDIR)/prefix
conda := $(CURDIR)/conda/Library
cc := $(CURDIR)/bin/$(host)-gcc
apt := apt-get -qq -o Dir::Etc::SourceList=$(CURDIR)/apt/sources.list -o Dir::Etc::SourceParts=- \
  -o Dir::State::Lists=$(CURDIR)/apt/lists -o Dir::Cache=$(CURDIR)/apt

define begin
echo "Windows libraries: $(@F)"
mkdir -p done logs
exec 9>&2 >logs/$(@F).log 2>&1
trap 'tail -n 20 $(CURDIR)/logs/$(@F).log >&9; echo "See $(CURDIR)/logs/$(@F).log" >&9' ERR
endef
end = touch $(CURDIR)/$@

# $(call describe,NAME,VERSION,LIBS[,CFLAGS[,REQUIRES]]) stands in for a .pc file that a package lacks.
describe = printf '%s\n' 'Name: $1' 'Description: $1' 'Version: $2' 'Requires: $5' \
  'Libs: -L$(prefix)/lib -L$(conda)/lib $3' 'Cflags: -I$(prefix)/include -I$(conda)/include $4' \
  >$(prefix)/lib/pkgconfig/$1.pc

# $(call meson,OPTIONS)
define meson
[ -e build/$(@F)/build.ninja ] || meson setup build/$(@F) source/$(@F) --cross-file cross.ini --prefix $(prefix) \
  --libdir lib --wrap-mode nodownload --auto-features disabled -Ddebug=false -Doptimization=1 -Dwarning_level=0 $1
ninja -C build/$(@F) install
endef

# $(call configure,OPTIONS)
configure = cd source/$(@F); PATH=$(CURDIR)/bin:$$PATH; [ -e config.status ] || ./configure --host=$(host) --prefix=$(prefix) \
  --libdir=$(prefix)/lib --enable-shared --disable-static CFLAGS=-O2 $1

all: $(addprefix done/,libadwaita-1 libarchive gmp nettle libxlsxwriter md4c)

# Fetching

done/conda:
	$(begin)
	rm -rf conda
	CONDA_OVERRIDE_WIN=10 micromamba create --yes --prefix $(CURDIR)/conda --platform win-64 --no-deps \
	  --override-channels --channel conda-forge $$(grep -v '^#' $(here)conda-packages.txt)
	# The packages' licences are not installed, but stay in micromamba's own cache.
	for record in conda/conda-meta/*.json; do
	  unpacked=$$(sed -n 's/.*"extracted_package_dir": "\(.*\)".*/\1/p' "$$record")
	  mkdir -p "conda/about/$${unpacked##*/}"
	  cp -r "$$unpacked/info/." "conda/about/$${unpacked##*/}"
	done
	$(end)

# The sources come from wherever this machine takes its packages, and its own lists are left alone.
done/index:
	$(begin)
	mkdir -p apt/lists/partial
	apt-get indextargets --format 'deb-src $$(REPO_URI) $$(RELEASE) main' 'Codename: bookworm' 'Origin: Debian' \
	  'Identifier: Packages' | sort -u >apt/sources.list
	[ -s apt/sources.list ] || { echo 'apt knows of no Debian 12 archive. Run "sudo apt-get update".'; false; }
	$(apt) update
	$(end)

done/source-%: | done/index
	$(begin)
	read -r _ version form < <(grep '^$* ' $(here)debian-sources.txt)
	rm -rf source/$*
	mkdir -p source downloads/$*
	cd downloads/$*
	if [ "$$form" = patched ]; then
	  $(apt) source --only-source --download-only "$*=$$version"
	  dpkg-source --no-copy --extract ./*.dsc ../../source/$*
	else
	  $(apt) source --only-source --download-only --tar-only "$*=$$version"
	  mkdir ../../source/$*
	  tar -xf ./*.orig.tar.* --strip-components 1 -C ../../source/$*
	fi
	$(end)

# The compiler. Debian's links msvcrt, but conda-forge's libraries use UCRT, and two runtimes would share
# neither errno nor file descriptors.

done/compiler:
	$(begin)
	mkdir -p bin $(prefix)/{bin,include,lib/pkgconfig}
	$(host)-gcc-win32 -dumpspecs | sed 's/-lmsvcrt/-lucrt/g' >ucrt.specs
	for tool in gcc g++; do
	  printf '#!/bin/sh\nCCACHE_DEPEND=1 exec ccache %s "$$@"\n' "$(host)-$$tool-win32 -specs=$(CURDIR)/ucrt.specs -D_UCRT \
	    -static-libgcc -isystem $(prefix)/include -isystem $(conda)/include -L$(prefix)/lib -L$(conda)/lib" \
	    >bin/$(host)-$$tool
	  chmod +x bin/$(host)-$$tool
	done
	sed 's|@CACHE@|$(CURDIR)|' $(here)cross.ini.in >cross.ini
	$(end)

# What conda-forge's packages lack: headers, import libraries and .pc files.

done/headers: done/compiler done/conda done/source-expat done/source-freetype
	$(begin)
	cp -r $(here)libintl.h source/expat/expat/lib/expat{,_external}.h source/freetype/include/{ft2build.h,freetype} \
	  $(prefix)/include
	ln -sf $(conda)/bin/intl-8.dll $(prefix)/lib/libintl.dll.a
	ln -sf $(conda)/bin/libexpat.dll $(prefix)/lib/libexpat.dll.a
	ln -sf $(conda)/bin/freetype.dll $(prefix)/lib/libfreetype.dll.a
	$(call describe,expat,2.5.0,-lexpat)
	$(call describe,freetype2,24.3.18,-lfreetype)
	$(call describe,fontconfig,2.18.3,-lfontconfig)
	$(end)

# GLib is only configured, for its glibconfig.h.
done/glib2.0: done/headers done/source-glib2.0
	$(begin)
	rm -rf build/glib2.0
	meson setup build/glib2.0 source/glib2.0 --cross-file cross.ini --wrap-mode nodownload --auto-features disabled \
	  -Dtests=false
	cp build/glib2.0/glib/glibconfig.h $(prefix)/include
	$(call describe,glib-2.0,2.74.6,-lglib-2.0 -lintl,-I$(conda)/include/glib-2.0)
	$(call describe,gobject-2.0,2.74.6,-lgobject-2.0,,glib-2.0)
	$(call describe,gmodule-2.0,2.74.6,-lgmodule-2.0,,glib-2.0)
	$(call describe,gmodule-no-export-2.0,2.74.6,-lgmodule-2.0,,glib-2.0)
	$(call describe,gio-2.0,2.74.6,-lgio-2.0,,gobject-2.0 gmodule-2.0)
	$(call describe,gio-windows-2.0,2.74.6,,-I$(conda)/include/gio-win32-2.0,gio-2.0)
	$(end)

# The core's libraries

done/gmp: done/compiler done/source-gmp
	$(begin)
	[ -e source/gmp/config.status ] || autoreconf -fi source/gmp
	$(call configure,--disable-assembly CC_FOR_BUILD=gcc)
	$(MAKE) install
	$(end)

done/nettle: done/compiler done/source-nettle
	$(begin)
	$(call configure,--disable-public-key --disable-documentation --disable-openssl --enable-fat)
	$(MAKE) libnettle-8.dll
	$(MAKE) install-here
	$(end)

# conda-forge's would bring OpenSSL, libxml2 and ICU, of which Tallywatt uses nothing.
done/libarchive: done/headers done/source-libarchive
	$(begin)
	cmake -S source/libarchive -B build/libarchive -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=$(cc) \
	  -DCMAKE_RC_COMPILER=$(host)-windres -DCMAKE_BUILD_TYPE=MinSizeRel \
	  -DCMAKE_FIND_ROOT_PATH=$(conda) -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY}=ONLY \
	  -DZLIB_LIBRARY=$(conda)/lib/z.lib -DCMAKE_CROSSCOMPILING_EMULATOR=/bin/false \
	  -DENABLE_{ACL,BZip2,CAT,CPIO,EXPAT,ICONV,LIBB2,LIBXML2,LZ4,LZMA,OPENSSL,PCREPOSIX,TAR,TEST,WERROR,XATTR,ZSTD}=OFF
	ninja -C build/libarchive archive
	cp build/libarchive/bin/libarchive.dll $(prefix)/bin
	cp build/libarchive/libarchive/libarchive.dll.a $(prefix)/lib
	cp source/libarchive/libarchive/archive{,_entry}.h $(prefix)/include
	$(call describe,libarchive,3.6.2,-larchive)
	$(end)

done/libxlsxwriter: done/headers done/source-libxlsxwriter
	$(begin)
	cd source/libxlsxwriter
	$(cc) -O2 -shared -DNOCRYPT -DNOUNCRYPT -DUSE_DTOA_LIBRARY -Iinclude src/*.c third_party/{dtoa,md5,tmpfileplus}/*.c \
	  third_party/minizip/{ioapi,iowin32,zip}.c -lz \
	  -o $(prefix)/bin/libxlsxwriter.dll -Wl,--out-implib,$(prefix)/lib/libxlsxwriter.dll.a
	cp -r include/* $(prefix)/include
	$(call describe,xlsxwriter,1.1.4,-lxlsxwriter)
	$(end)

done/harfbuzz: done/headers done/source-harfbuzz
	$(begin)
	cd source/harfbuzz/src
	$(CURDIR)/bin/$(host)-g++ -O1 -shared -fno-exceptions -fno-rtti -fno-threadsafe-statics -static-libstdc++ \
	  -Wa,-mbig-obj -DHB_DLL_EXPORT '-DHB_EXTERN=__declspec (dllexport) extern' -DHAVE_FREETYPE -DHAVE_GDI harfbuzz.cc \
	  -lfreetype -lgdi32 -o $(prefix)/bin/libharfbuzz-0.dll -Wl,--out-implib,$(prefix)/lib/libharfbuzz.dll.a
	install -D -t $(prefix)/include/harfbuzz hb*.h
	$(call describe,harfbuzz,6.0.0,-lharfbuzz,-I$(prefix)/include/harfbuzz)
	$(end)

done/fribidi: done/compiler done/source-fribidi
	$(begin)
	sed -i -E "/^subdir\('(bin|test)'\)/d" source/fribidi/meson.build
	$(call meson,-Ddocs=false)
	$(end)

done/pango1.0: done/glib2.0 done/harfbuzz done/fribidi done/source-pango1.0
	$(begin)
	sed -i -E "/^subdir\('(examples|tests|tools|utils)'\)/d" source/pango1.0/meson.build
	$(call meson,-Dcairo=enabled -Dfontconfig=enabled -Dfreetype=enabled)
	$(end)

# The window's libraries

done/md4c: done/compiler done/source-md4c
	$(begin)
	cd source/md4c/src
	$(cc) -O2 -shared md4c.c -o $(prefix)/bin/libmd4c.dll -Wl,--out-implib,$(prefix)/lib/libmd4c.dll.a
	cp md4c.h $(prefix)/include
	$(call describe,md4c,0.4.8,-lmd4c)
	$(end)

done/graphene: done/glib2.0 done/source-graphene
	$(begin)
	$(call meson,-Dtests=false -Dinstalled_tests=false)
	$(end)

done/libepoxy: done/compiler done/source-libepoxy
	$(begin)
	$(call meson,-Dtests=false -Degl=no -Dglx=no -Dx11=false)
	$(end)

done/gdk-pixbuf: done/glib2.0 done/source-gdk-pixbuf
	$(begin)
	printf '%s\n' cy en_GB >source/gdk-pixbuf/po/LINGUAS
	$(call meson,-Dpng=enabled -Dbuiltin_loaders=png -Dgio_sniffing=false -Dman=false -Dtests=false -Dinstalled_tests=false)
	$(end)

done/gtk4: done/pango1.0 done/graphene done/libepoxy done/gdk-pixbuf done/source-gtk4
	$(begin)
	printf '%s\n' cy en_GB | tee source/gtk4/po*/LINGUAS
	grep -q gtk_image_dispose source/gtk4/gtk/gtkimage.c || sed -i -f $(here)gtk-image.sed source/gtk4/gtk/gtkimage.c
	sed -i -f $(here)gtk-font.sed source/gtk4/gdk/win32/gdkproperty-win32.c
	sed -i -f $(here)gtk-opaque.sed source/gtk4/gdk/win32/gdkdisplay-win32.c
	sed -i -f $(here)gtk-centre.sed source/gtk4/gdk/win32/gdksurface-win32.c
	sed -i -f $(here)gtk-print.sed source/gtk4/gtk/gtkprintoperation-win32.c
	sed -i "/^subdir('tools')/d" source/gtk4/meson.build
	$(call meson,-Dmedia-gstreamer=disabled -Ddemos=false -Dbuild-examples=false -Dbuild-tests=false -Dc_args=-DG_DISABLE_CAST_CHECKS)
	$(end)

done/libadwaita-1: done/gtk4 done/source-libadwaita-1
	$(begin)
	echo en_GB >source/libadwaita-1/po/LINGUAS
	$(call meson,-Dvapi=false -Dtests=false -Dexamples=false -Dc_link_args=-l:libssp.a)
	$(end)

#!/bin/sh
# Makes BUILD/tdn_VERSION_ARCHITECTURE.deb for this machine's release: deb.sh BUILD VERSION
set -eu
umask 022
build=$1 version=$2
architecture=$(dpkg --print-architecture)
maintainer='The tdn authors <maintainers@users.noreply.tdn.example>'
package=$build/tdn_${version}_$architecture.deb

# With the date of the last commit on all its files, one build always gives the same package.
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date -r README.md +%s)}
export SOURCE_DATE_EPOCH

# dpkg-shlibdeps wants the layout of a source package.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/tdn
documents=$root/usr/share/doc/tdn
mkdir -p "$root/DEBIAN"
: >"$work/debian/control"

sh packaging/install.sh install "$build" "$root/usr"
strip --remove-section=.comment --remove-section=.note "$root/usr/bin/tdn"
gzip -9n "$root/usr/share/man/man1/tdn.1"
cp "$documents/LICENSE" "$documents/copyright"
gzip -9n >"$documents/changelog.gz" <<END
tdn ($version) unstable; urgency=medium

  * Package version $version.

 -- $maintainer  $(date -uR -d "@$SOURCE_DATE_EPOCH")
END

libraries=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O debian/tdn/usr/bin/tdn)
cat >"$root/DEBIAN/control" <<END
Package: tdn
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk --apparent-size "$root/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, graphviz, fonts-dejavu-core
Suggests: gnat, gprbuild, spin, bash-completion
Section: devel
Priority: optional
Description: dependence nets, slices and deadlocks of concurrent Ada programs
 tdn finds what each statement of an Ada program depends on, in its own task
 and in the others. It draws that net, slices the program, and reports
 deadlocks and data races. It reads Ada 83 to 2022, from one file to a GNAT
 project.
END
(cd "$root" && find usr -type f | LC_ALL=C sort | xargs md5sum >DEBIAN/md5sums)

dpkg-deb --root-owner-group --build "$root" "$work/tdn.deb" >/dev/null
mv "$work/tdn.deb" "$package"
echo "Made $package"

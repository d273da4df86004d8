#!/usr/bin/env bash
# Builds the Debian package from a copy of the source, and leaves it at the top of the tree. `./run package` runs this.
set -euo pipefail
cd "$(dirname "$0")/../.."

version=$(sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build)
builder="${DEBFULLNAME:-$(id -un)} <${DEBEMAIL:-$(id -un)@localhost}>"
copy=build-package/trophic

rm -rf build-package
mkdir -p "$copy/debian"
cp -R README.md data docs meson.build meson_options.txt po src tests ui "$copy"
cp data/debian/{copyright,rules} "$copy/debian"
control=$(<data/debian/control)
echo "${control/@BUILDER@/"$builder"}" >"$copy/debian/control"
printf 'trophic (%s) unstable; urgency=medium\n\n  * Built from source.\n\n -- %s  %s\n' \
    "$version" "$builder" "$(date -R)" >"$copy/debian/changelog"

(cd "$copy" && DEB_BUILD_OPTIONS="noautodbgsym ${DEB_BUILD_OPTIONS:-}" dpkg-buildpackage --build=binary --no-sign)
mv build-package/trophic_*.deb .
rm -rf build-package
echo "To install it: sudo apt install ./$(echo "trophic_${version}"_*.deb)"

#!/usr/bin/env bash
# Once the package is installed, a file manager offers Knarr for the types that the package brings.
set -euo pipefail
package=$(dirname "$0")/../../resources/package
mime=$(mktemp -d)
trap 'rm -r "$mime"' EXIT
mkdir "$mime/packages"
cp "$package/knarr.xml" "$mime/packages"
update-mime-database "$mime" 2>/dev/null

for entry in application/x-knarr:knarr model/step:step model/step:stp; do
    type=${entry%:*} extension=${entry#*:}
    grep -qF ":$type:*.$extension" "$mime/globs2" || { echo ".$extension is not registered as $type"; exit 1; }
    grep -q "^MimeType=.*$type;" "$package/knarr.desktop" || { echo "Knarr is not offered for $type"; exit 1; }
done

#!/bin/sh
# Add the bundle in this folder to the user's menu, and open .stow files with it.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
{
    grep -v '^Exec=' "$here/stowgui.desktop"
    printf 'Exec="%s/stowgui" %%f\n' "$here"
} >"$data/applications/stowgui.desktop"
cp "$here/stowgui.xml" "$data/mime/packages/"
cp "$here/stowgui.svg" "$data/icons/hicolor/scalable/apps/"
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
echo "stowgui is in your menu. Run this again if you move $here."

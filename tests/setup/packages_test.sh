#!/usr/bin/env bash
# The set-up of ./dev, against stand-ins for dpkg, apt and sudo.
set -euo pipefail
source "$(dirname "$0")/../../.ci/packages.sh"

database='installed dpkg,
installed svg-dev, old-svg-dev (= 6.4), svg-any
config-files removed, ghost
installed tidy-19,'
offered='removed ghost'
user=0

dpkg-query() { echo "$database"; }
id() { echo "$user"; }
sudo() { return 1; }
env() { "${@:2}"; }
apt-get() {
    case $1 in
    --simulate) [[ " $offered " == *" $3 "* ]] ;;
    update) offered+=' only-in-fresh-lists' ;;
    install) echo "apt-get got ${*:5}" ;;
    esac
}

# expect FACT LAST_LINE STATUS NAME...
expect() {
    local output status=0
    output=$(need "${@:4}" 2>&1) || status=$?
    if [[ ${output##*$'\n'} != $2 || $status != "$3" ]]; then
        echo "Not so: $1. It ended with $status and said: $output"
        exit 1
    fi
}

expect 'a name that an installed package provides is present' '' 0 svg-dev old-svg-dev svg-any
expect 'a removed package is missing, with what it provided' 'apt-get got removed ghost' 0 svg-dev removed ghost
expect 'part of a name is not that name' 'apt-get got svg' 0 svg
expect 'a second choice does where the first is not offered' '' 0 'tidy-16|tidy-19'
offered=tidy-16 expect 'the first choice wins where it is offered' 'apt-get got tidy-16' 0 'tidy-16|tidy-19'
expect 'the choice is made from fresh lists' 'apt-get got only-in-fresh-lists' 0 'gone|only-in-fresh-lists'
user=1000 expect 'without sudo, a complete machine passes' '' 0 old-svg-dev
user=1000 expect 'without sudo, the command is given' 'As root, run: apt-get install removed' 1 svg-dev removed
database='' expect 'other systems get the list' '*equivalents of: svg-dev' 0 svg-dev

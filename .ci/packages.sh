# Installs Debian packages that are lacking. For ./dev to source.

# Every name that dpkg counts as present: installed packages, and the virtual ones that they provide.
present_names() {
    dpkg-query -W -f='${db:Status-Status} ${Package}, ${Provides}\n' 2>/dev/null |
        sed -n 's/^installed //p' | sed 's/([^)]*)//g' | tr -s ', ' '\n'
}

# lacking NAME... prints what has to be installed. "a|b" means a, or b in a release that does not offer a.
lacking() {
    local present wanted choices name
    present=$(present_names)
    for wanted in "$@"; do
        IFS='|' read -ra choices <<<"$wanted"
        for name in "${choices[@]}"; do
            grep -qxF -- "$name" <<<"$present" && continue 2
            if ((${#choices[@]} == 1)) || apt-get --simulate install "$name" &>/dev/null; then
                printf '%s ' "$name"
                continue 2
            fi
        done
        printf '%s ' "${choices[0]}"
    done
}

# need NAME...
need() {
    local missing root=()
    # Other systems may have dpkg as a tool, but it has not installed itself there.
    if ! grep -qx dpkg <<<"$(present_names)"; then
        echo "This is neither Debian nor Ubuntu, so nothing is installed for you. Knarr needs the equivalents of: $*" >&2
        return
    fi
    read -ra missing <<<"$(lacking "$@")"
    ((${#missing[@]})) || return 0
    if (($(id -u) != 0)); then
        root=(sudo)
        if ! sudo true 2>/dev/null; then
            echo "As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
    fi
    "${root[@]}" apt-get update -qq
    # Again, as only fresh lists tell which names this release offers.
    read -ra missing <<<"$(lacking "$@")"
    echo "Installing ${missing[*]}"
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

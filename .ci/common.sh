# Shared by the scripts in this folder.
# shellcheck shell=bash disable=SC2034

PUBLISHED=(api check modules bias tas consensus universal lock objects agent junit)

step() {
    printf '\n=== %s (%d s in)\n' "$1" "$SECONDS"
}

current_jdk() {
    java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p'
}

# Looks at the current JDK, in /usr/lib/jvm, and in the JAVA_HOME_* variables that GitHub's runners set.
newest_jdk() {
    local home name homes=("$(current_jdk)" /usr/lib/jvm/*)
    for name in ${!JAVA_HOME@}; do homes+=("${!name}"); done
    for home in "${homes[@]}"; do
        if [ -x "$home/bin/javac" ] && [ -f "$home/release" ]; then
            printf '%s\t%s\n' "$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")" "$home"
        fi
    done | sort -n | tail -n 1 | cut -f 2
}

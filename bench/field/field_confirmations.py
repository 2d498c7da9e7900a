"""How to build and run the programs of confirm/, which show each bug without haycheck."""
from typing import NamedTuple

from field_searches import (AHO_CORASICK, GO, HYPERSCAN, NIGEL, NODE, PYAHOCORASICK, PYTHON, QT,
                            STRINGZILLA, Library, debian, npm)
from field_streams import BL, BUSBOY, STREAMSEARCH


class Confirmation(NamedTuple):
    library: Library
    # A shell command that exits 0 if the bug is there. $CONFIRM is the programs' folder.
    command: str


def compiled(library: Library, compiler: str, source: str, flags: str) -> Confirmation:
    return Confirmation(library, f'{compiler} "$CONFIRM/{source}" {flags} -o confirm && ./confirm')


def qt(source: str) -> Confirmation:
    return compiled(QT, "c++ -std=c++17 -fPIC", source, "$(pkg-config --cflags --libs Qt6Core)")


def crate(package: str, flags: str = "") -> str:
    """Compiles one of Debian's crates."""
    return (f"rustc --edition 2018 --cap-lints allow --crate-type lib {flags} "
            f"--crate-name {package.replace('-', '_')} --cfg 'feature=\"std\"' "
            f"$(dpkg-query -L librust-{package}-dev | grep '/src/lib.rs$')")


def in_debians_go(package: str, source: str) -> Confirmation:
    return Confirmation(debian(package, package),
                        f'GO111MODULE=off GOPATH=/usr/share/gocode go run "$CONFIRM/{source}"')


CONFIRMATIONS = [
    qt("qt_last_index.cpp"),
    qt("qt_underread.cpp"),
    compiled(STRINGZILLA, "cc -O2 -march=native", "stringzilla_rfind.c",
             "-Inode_modules/stringzilla/include"),
    Confirmation(STRINGZILLA,
                 'aarch64-linux-gnu-gcc -O2 -static "$CONFIRM/stringzilla_rfind.c" '
                 "-Inode_modules/stringzilla/include -o confirm && qemu-aarch64 confirm"),
    Confirmation(GO, 'go run "$CONFIRM/go_index.go"'),
    Confirmation(NIGEL, 'node "$CONFIRM/nigel_hang.js"'),
    Confirmation(PYTHON, 'python3 "$CONFIRM/python_rfind.py"'),
    compiled(HYPERSCAN, "cc", "hyperscan_overread.c", "-lhs"),
    compiled(HYPERSCAN, "cc", "hyperscan_gives_up.c", "-lhs"),
    compiled(AHO_CORASICK,
             f"{crate('memchr')} && {crate('aho-corasick', '--extern memchr=libmemchr.rlib')} "
             "&& rustc", "aho_corasick_index.rs",
             "--edition 2021 -L . --extern aho_corasick=libaho_corasick.rlib"),
    Confirmation(PYAHOCORASICK, 'python3 "$CONFIRM/pyahocorasick_chain.py"'),
]

STREAM_CONFIRMATIONS = [
    Confirmation(STREAMSEARCH, 'node "$CONFIRM/streamsearch_loses.js"'),
    Confirmation(BUSBOY, 'node "$CONFIRM/busboy_counts_twice.js"'),
    Confirmation(BL, 'node "$CONFIRM/bl_empty_first.js"'),
    Confirmation(NODE, 'node "$CONFIRM/node_odd_address.js"'),
]

LAYOUT_CONFIRMATIONS = [
    compiled(npm("node-rdkafka"), "cc -O2 -ffunction-sections -Wl,--gc-sections",
             "rdkafka_rescans.c",
             "-Inode_modules/node-rdkafka/deps/librdkafka/build/generated/"
             "dummy node_modules/node-rdkafka/deps/librdkafka/src/rdstring.c"),
    in_debians_go("golang-go4-dev", "go4_fold.go"),
    in_debians_go("golang-github-gobwas-glob-dev", "glob_last_index.go"),
]

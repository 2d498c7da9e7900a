"""The real streams, buffer lists and buffer types that the field benchmark checks."""
from field_searches import AHO_CORASICK, GO, MEMCHR, NODE, Library, Search, call, debian, npm

STREAMSEARCH = npm("streamsearch")
BUSBOY = npm("@fastify/busboy")
BL = npm("bl")
NETTY = debian("Netty", "libnetty-java")
OKIO = debian("Okio", "libokio-java")

JARS = "/usr/share/java"
READER = ("chunks.iter().fold(Box::new(std::io::empty()) as Box<dyn std::io::Read>, "
          "|all, one| Box::new(std::io::Read::chain(all, one.as_bytes())))")
AUTOMATON = "aho_corasick::AhoCorasick::new(patterns)"


def of_bytes(library: Library, expression: str) -> Search:
    return call(library, "javascript", expression, "--units u8")


STREAMS = [
    Search(STREAMSEARCH, "node_modules/streamsearch/lib/sbmh.js"),
    Search(BUSBOY, "node_modules/@fastify/busboy/deps/streamsearch/sbmh.js:SBMH.push --units u8"),
    of_bytes(BL, "new bl.BufferList(chunks).indexOf(pattern)"),
    Search(npm("uint8arraylist"), "node_modules/uint8arraylist/dist/src/index.js "
           "--call 'new Uint8ArrayList(...chunks).indexOf(pattern)' --units u8"),
    of_bytes(npm("buffers"), 'require("buffers")(chunks).indexOf(pattern)'),
    call(NODE, "javascript", 'text.indexOf(pattern, 0, "utf16le")',
         "--units u16 --arguments text,pattern,in-bytes --min-pattern 1"),
    Search(NETTY, f"{JARS}/netty-buffer.jar {JARS}/netty-common.jar --call 'ByteBufUtil.indexOf("
           "Unpooled.wrappedBuffer(pattern), Unpooled.wrappedBuffer(chunks))'"),
    Search(OKIO, f"{JARS}/okio.jar:'ByteString.indexOf#1'"),
    call(GO, "go", "regexp.MustCompile(regexp.QuoteMeta(pattern))"
         ".FindReaderIndex(bufio.NewReader((*net.Buffers)(&chunks)))",
         "--units utf8 --max-pattern 200"),
    Search(MEMCHR, "$(dpkg-query -L librust-memchr-dev | grep /src/memmem/mod.rs):Finder::find"),
    call(AHO_CORASICK, "rust",
         f"{AUTOMATON}.stream_find_iter({READER}).map(|found| found.unwrap()).collect::<Vec<_>>()",
         f"--against '{AUTOMATON}.find_iter(text).collect::<Vec<_>>()'"),
]

"""The real streams, buffer lists and buffer types that the field benchmark checks."""
from field_searches import (AHO_CORASICK, GO, HYPERSCAN, MEMCHR, NODE, Library, Search, call,
                            debian, npm)

STREAMSEARCH = npm("streamsearch")
BUSBOY = npm("@fastify/busboy")
BL = npm("bl")
NETTY = debian("Netty", "libnetty-java")
OKIO = debian("Okio", "libokio-java")

JARS = "/usr/share/java"
READER = ("chunks.iter().fold(Box::new(std::io::empty()) as Box<dyn std::io::Read>, "
          "|all, one| Box::new(std::io::Read::chain(all, one.as_bytes())))")
AUTOMATON = "aho_corasick::AhoCorasick::new(patterns)"
EVBUFFER_CALL = (
    "({ struct evbuffer* all = evbuffer_new(); for (size_t i = 0; i < chunk_count; ++i) "
    "evbuffer_add_reference(all, chunks[i], chunk_sizes[i], 0, 0); "
    "long at = evbuffer_search(all, pattern, m, 0).pos; evbuffer_free(all); at; })")
HYPERSCAN_CALL = (
    "[&] { hs_database_t* set; hs_compile_error_t* error; hs_scratch_t* scratch = nullptr; "
    "if (hs_compile_lit(pattern.data(), 0, pattern.size(), HS_MODE_STREAM, nullptr, &set, &error)) "
    "throw std::runtime_error(error->message); std::vector<size_t> ends; hs_stream_t* stream; "
    "auto keep = [](unsigned, auto, auto to, unsigned, void* list) { "
    "static_cast<decltype(ends)*>(list)->push_back(to); return 0; }; "
    "hs_alloc_scratch(set, &scratch); hs_open_stream(set, 0, &stream); for (auto chunk : chunks) "
    "hs_scan_stream(stream, chunk.data(), chunk.size(), 0, scratch, keep, &ends); "
    "hs_close_stream(stream, scratch, keep, &ends); hs_free_scratch(scratch); "
    "hs_free_database(set); return ends; }()")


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
    Search(debian("libevent", "libevent-dev"),
           f"/usr/include/event2/buffer.h --call '{EVBUFFER_CALL}' --cflags=-levent"),
    Search(HYPERSCAN, f"/usr/include/hs/hs.h --lang c++ --call '{HYPERSCAN_CALL}' --cflags=-lhs "
           "--max-pattern 16000 --answer none=plain,edge=end", ("ssse3",), time_factor=10),
    Search(MEMCHR, "$(dpkg-query -L librust-memchr-dev | grep /src/memmem/mod.rs):Finder::find"),
    call(AHO_CORASICK, "rust",
         f"{AUTOMATON}.stream_find_iter({READER}).map(|found| found.unwrap()).collect::<Vec<_>>()",
         f"--against '{AUTOMATON}.find_iter(text).collect::<Vec<_>>()'"),
]

#include "haycheck/properties/functions/declaring/object_words.hpp"

namespace haycheck::functions {

const ObjectWords& object_words() {
  static const ObjectWords all{
      .feeds =
          "^ push|write|update|consume|append|put|send|receive|ingest|step|advance|eat, feed*, "
          "push|write|update|consume|step $, push|write|update|consume|step|put "
          "byte*|char*|data|buf*|str|string|text|block, on|add|handle data|bytes|chunk, data "
          "received",
      .may_feed =
          "^ process|scan|search|accept|next|input|handle|add|match|find|parse|run|call|operator",
      .streams = "stream*|incremental|online|chunked|writer",
      .chunk_parameters = "chunk|piece|fragment",
      .whole_parameters = "text|txt|hay|haystack",
      .whole_searches = "find|search|all|first|last",
      .streams_in_comments =
          "next chunk|piece|fragment, match*|span*|straddl* .. across|between calls|chunks",
      .final_flags = "final|last|eof|flush|done, ^ (is) end (of) (stream|input) $",
      .one_unit = "^ (next|new) c|ch|chr|char|character|byte|letter|symbol|rune $",
      .one_number = "b|c|ch|chr|char|character|byte|symbol|rune|unit|point",
      .sought = "delim*|boundary|marker|sep|separator|terminator|sentinel|signature|stop*",
      .flushers = {"flush"},
      .closers = {"finish", "finalize", "final", "end", "done", "close", "destroy"},
      .getters = {"matches", "results", "result", "positions", "offsets", "hits", "occurrences",
                  "count", "found", "matched"},
      .resets = {"reset", "restart", "rewind"},
      .factories = {"wrap", "of", "from", "valueof", "new", "frombytes", "fromstring", "fromstr",
                    "fromslice", "fromutf8", "copyof", "copyfrom", "create", "make"},
      .adders = {"add", "addpattern", "addword", "addkeyword", "addneedle", "addstring", "insert",
                 "insertword", "insertpattern"},
      .builders = {"build", "compile", "finalize", "makeautomaton", "buildautomaton",
                   "buildfailurelinks", "buildfailure", "buildfail", "buildlinks",
                   "buildfailurefunction", "buildfaillinks", "buildsuffixlinks",
                   "constructfailurestates", "computefailurelinks", "construct", "prepare",
                   "freeze"},
      .closes_for_good = "close|destroy",
      .asked_once_in_names = "next|advance|take|pop",
      .asked_once_in_comments =
          "one shot, only be used|called once, from|moves|advances .. cursor, from "
          "(the) current position, after|from (the) previous|last match|call",
      .lends_in_comments =
          "valid|only until, until|by the next call, reused|reuses|overwritten & "
          "buffer|slice|list|array|result*",
      .keeps_chunks_in_comments =
          "keeps|retains|holds .. chunk*|reference*|buffer, ownership, must not .. "
          "modif*|reus*|chang*",
      .drops_chunks_in_comments =
          "no|never|not|t|without .. reference*|ownership|chunk*, copy|copies|tail|last|bytes",
  };
  return all;
}

}  // namespace haycheck::functions

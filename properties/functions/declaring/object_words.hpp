// The words that haycheck knows for streams and objects. The phrases are those of `says`.
#pragma once

#include <string_view>
#include <vector>

namespace haycheck::functions {

struct ObjectWords {
  /// A method of an object that was given the pattern is a stream if its name says `feeds`, or says
  /// `may_feed` in a class that says `streams`, or if its parameter or its comment says so.
  std::string_view feeds;
  std::string_view may_feed;
  std::string_view streams;
  std::string_view chunk_parameters;
  /// Without any of that, these rule a stream out.
  std::string_view whole_parameters;
  std::string_view whole_searches;
  std::string_view streams_in_comments;
  std::string_view final_flags;
  /// An untyped parameter, and an integer, that is one character.
  std::string_view one_unit;
  std::string_view one_number;
  /// What a stream's maker may call its pattern.
  std::string_view sought;
  /// These lists go to the adapters, so they are plain words. The likeliest come first.
  std::vector<std::string_view> flushers;
  std::vector<std::string_view> closers;
  std::vector<std::string_view> getters;
  std::vector<std::string_view> resets;
  std::vector<std::string_view> factories;
  std::vector<std::string_view> adders;
  std::vector<std::string_view> builders;
  /// After such a closing call there is nothing to reset.
  std::string_view closes_for_good;
  std::string_view asked_once_in_names;
  std::string_view asked_once_in_comments;
  std::string_view lends_in_comments;
  std::string_view keeps_chunks_in_comments;
  std::string_view drops_chunks_in_comments;
};

const ObjectWords& object_words();

}  // namespace haycheck::functions

// Short lists of choices.
#pragma once

#include <algorithm>
#include <vector>

namespace haycheck::functions {

template <class Item>
bool is_among(const Item& item, const std::vector<Item>& items) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

/// Replaces the items by their variations in one part. All those of the first choice come first.
template <class Item, class Choice>
void vary(std::vector<Item>& items, Choice Item::*part, const std::vector<Choice>& choices) {
  std::vector<Item> varied;
  for (const Choice& choice : choices) {
    for (Item item : items) {
      item.*part = choice;
      varied.push_back(item);
    }
  }
  items = std::move(varied);
}

}  // namespace haycheck::functions

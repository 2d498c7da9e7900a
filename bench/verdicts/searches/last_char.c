long last_index_of_char(const char* s, long len, char c) {
  long found = -1;
  for (long i = len - 1; i >= 0; i--) {
    if (s[i] == c) {
      found = i;
      break;
    }
  }
  return found;
}

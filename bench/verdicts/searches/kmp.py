def compute_lps(pattern):
    """Length of the longest proper prefix that is also a suffix, for each prefix."""
    lps = [0] * len(pattern)
    length = 0
    i = 1
    while i < len(pattern):
        if pattern[i] == pattern[length]:
            length += 1
            lps[i] = length
            i += 1
        elif length != 0:
            length = lps[length - 1]
        else:
            i += 1
    return lps


def kmp_search(text, pattern):
    """Return the starting indices of all occurrences of pattern in text."""
    if not pattern:
        return []
    lps = compute_lps(pattern)
    result = []
    j = 0
    for i in range(len(text)):
        while j > 0 and text[i] != pattern[j]:
            j = lps[j - 1]
        if text[i] == pattern[j]:
            j += 1
        if j == len(pattern):
            result.append(i - j + 1)
            j = lps[j - 1]
    return result


if __name__ == "__main__":
    print(kmp_search("she sells sea shells", "she"))

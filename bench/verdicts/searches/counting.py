def count_occurrences(text, sub, overlapping=False):
    """Count how many times sub appears in text.

    >>> count_occurrences("aaaa", "aa")
    2
    >>> count_occurrences("aaaa", "aa", overlapping=True)
    3
    """
    if len(sub) == 0:
        return 0
    step = 1 if overlapping else len(sub)
    count = 0
    pos = text.find(sub)
    while pos != -1:
        count += 1
        pos = text.find(sub, pos + step)
    return count

def last_index(s, sub, lo=0, hi=None):
    if hi is None:
        hi = len(s)
    idx = s.rfind(sub, lo, hi)
    if idx < 0:
        raise ValueError("substring not found")
    return idx

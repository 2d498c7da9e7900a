BASE = 256
MOD = 1000003


def rabin_karp(pattern: str, text: str) -> bool:
    # True if pattern occurs anywhere in text
    m = len(pattern)
    n = len(text)
    if m > n:
        return False
    p_hash = 0
    t_hash = 0
    for i in range(m):
        p_hash = (p_hash * BASE + ord(pattern[i])) % MOD
        t_hash = (t_hash * BASE + ord(text[i])) % MOD
    power = pow(BASE, m, MOD)
    for i in range(n - m + 1):
        if p_hash == t_hash and text[i:i + m] == pattern:
            return True
        if i + m < n:
            # roll the window one step to the right
            t_hash = (t_hash * BASE - ord(text[i]) * power + ord(text[i + m])) % MOD
    return False

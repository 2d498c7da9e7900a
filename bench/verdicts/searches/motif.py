def z_array(s):
    n = len(s)
    z = [0] * n
    left = right = 0
    for i in range(1, n):
        if i < right:
            z[i] = min(right - i, z[i - left])
        while i + z[i] < n and s[z[i]] == s[i + z[i]]:
            z[i] += 1
        if i + z[i] > right:
            left, right = i, i + z[i]
    return z


# positions are 1-based, as biologists count them
def find_motif(sequence, motif):
    k = len(motif)
    if k == 0:
        return []
    z = z_array(motif + sequence)
    return [i + 1 for i in range(len(sequence)) if z[k + i] >= k]

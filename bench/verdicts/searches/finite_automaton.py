def build_transitions(pat):
    table = [{pat[0]: 1}]
    fallback = 0
    for q in range(1, len(pat) + 1):
        table.append(dict(table[fallback]))
        if q < len(pat):
            table[q][pat[q]] = q + 1
            fallback = table[fallback].get(pat[q], 0)
    return table


# Returns the number of matches and where they start
def search(pat, txt):
    count = 0
    positions = []
    if pat == "":
        return count, positions
    table = build_transitions(pat)
    state = 0
    for i, c in enumerate(txt):
        state = table[state].get(c, 0)
        if state == len(pat):
            count += 1
            positions.append(i - len(pat) + 1)
    return count, positions

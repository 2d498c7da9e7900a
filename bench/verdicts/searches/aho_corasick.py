from collections import deque


def build_automaton(keywords):
    goto = [{}]
    out = [[]]
    for index, word in enumerate(keywords):
        state = 0
        for ch in word:
            if ch not in goto[state]:
                goto[state][ch] = len(goto)
                goto.append({})
                out.append([])
            state = goto[state][ch]
        out[state].append(index)

    fail = [0] * len(goto)
    queue = deque(goto[0].values())
    while queue:
        state = queue.popleft()
        for ch, child in goto[state].items():
            queue.append(child)
            link = fail[state]
            while link and ch not in goto[link]:
                link = fail[link]
            fail[child] = goto[link].get(ch, 0)
            out[child].extend(out[fail[child]])
    return goto, fail, out


def aho_corasick(text, keywords):
    """Find every keyword in text. Returns a list of (position, keyword index) pairs."""
    if not all(keywords):
        raise ValueError("empty keyword")
    goto, fail, out = build_automaton(keywords)
    matches = []
    state = 0
    for i, ch in enumerate(text):
        while state and ch not in goto[state]:
            state = fail[state]
        state = goto[state].get(ch, 0)
        for index in out[state]:
            matches.append((i - len(keywords[index]) + 1, index))
    return matches

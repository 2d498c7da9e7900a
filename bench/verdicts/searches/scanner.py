def find_first_of(line, chars, pos=0):
    """Index of the first character of line, from pos on, that is in chars; -1 if there is none."""
    wanted = set(chars)
    while pos < len(line):
        if line[pos] in wanted:
            return pos
        pos += 1
    return -1

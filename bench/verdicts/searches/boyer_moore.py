class BoyerMoore:
    """Boyer-Moore string search with the bad character heuristic."""

    def __init__(self, pattern):
        self.pattern = pattern
        self.right = {}
        for j, c in enumerate(pattern):
            self.right[c] = j

    def search(self, text):
        """Index of the first occurrence of the pattern in text, or None."""
        m = len(self.pattern)
        shift = 0
        while shift <= len(text) - m:
            j = m - 1
            while j >= 0 and self.pattern[j] == text[shift + j]:
                j -= 1
            if j < 0:
                return shift
            shift += max(1, j - self.right.get(text[shift + j], -1))
        return None

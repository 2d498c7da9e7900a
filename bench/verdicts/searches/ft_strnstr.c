#include <stddef.h>

char* ft_strnstr(const char* big, const char* little, size_t len) {
  size_t i;
  size_t j;

  if (little[0] == '\0') return ((char*)big);
  i = 0;
  while (i < len && big[i] != '\0') {
    j = 0;
    while (i + j < len && big[i + j] == little[j]) {
      if (little[j + 1] == '\0') return ((char*)big + i);
      j++;
    }
    i++;
  }
  return (NULL);
}

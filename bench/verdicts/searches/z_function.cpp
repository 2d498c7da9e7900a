#include <algorithm>
#include <string>
#include <vector>
using namespace std;

vector<int> zFunction(const string& s) {
  int n = s.size();
  vector<int> z(n);
  for (int i = 1, l = 0, r = 0; i < n; i++) {
    if (i < r) z[i] = min(r - i, z[i - l]);
    while (i + z[i] < n && s[z[i]] == s[i + z[i]]) z[i]++;
    if (i + z[i] > r) {
      l = i;
      r = i + z[i];
    }
  }
  return z;
}

vector<int> findOccurrences(const string& s, const string& p) {
  vector<int> res;
  int n = s.size(), m = p.size();
  if (m == 0) return res;
  vector<int> z = zFunction(p + s);
  for (int i = 0; i + m <= n; i++) {
    if (z[m + i] >= m) res.push_back(i);
  }
  return res;
}

// Exits 0 if QByteArrayView::lastIndexOf answers with an offset past the end of the view.
#include <QByteArrayView>
#include <cstdio>

int main() {
  const QByteArrayView view = QByteArrayView("ab").first(1);
  const qsizetype found = view.lastIndexOf(QByteArrayView("b"));
  std::printf("the view holds only the a of ab, and lastIndexOf(b) gives %lld\n", found);
  return found >= view.size() ? 0 : 1;
}

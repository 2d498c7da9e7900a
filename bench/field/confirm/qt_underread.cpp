// Exits 0 if QByteArrayView::lastIndexOf, given a pattern longer than the view, reads before it.
#include <sys/mman.h>
#include <unistd.h>

#include <QByteArrayView>
#include <csignal>
#include <cstdio>

namespace {

char* text;

void on_fault(int, siginfo_t* fault, void*) {
  constexpr char said[] = "seeking aa in a, lastIndexOf reads the byte before the view\n";
  _exit(fault->si_addr != text - 1 || write(STDOUT_FILENO, said, sizeof said - 1) < 0);
}

}  // namespace

int main() {
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  void* pages = mmap(nullptr, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED || mprotect(pages, page, PROT_NONE) != 0) return 2;
  text = static_cast<char*>(pages) + page;
  text[0] = 'a';
  struct sigaction action {};
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGSEGV, &action, nullptr);
  std::printf("lastIndexOf gives %lld\n", QByteArrayView(text, 1).lastIndexOf("aa"));
  return 1;
}

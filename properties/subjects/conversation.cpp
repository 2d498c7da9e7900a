#include "haycheck/properties/subjects/conversation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "haycheck/properties/subjects/pipe_protocol.hpp"
#include "haycheck/properties/subjects/subject.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/usage.hpp"

namespace haycheck {

Conversation::Conversation(const std::vector<std::string>& command, Channel channel) {
  ::signal(SIGPIPE, SIG_IGN);
  Pipe requests;
  Pipe replies;
  Streams streams{requests.read_end.get(), replies.write_end.get()};
  if (channel == Channel::descriptors_3_and_4)
    streams = {.third = streams.input, .fourth = streams.output};
  child_ = spawn(command, streams);
  to_child_ = std::move(requests.write_end);
  from_child_ = std::move(replies.read_end);
  ::fcntl(to_child_.get(), F_SETFL, O_NONBLOCK);
  // Fewer turns for a long text. It does no harm if the system refuses.
  ::fcntl(to_child_.get(), F_SETPIPE_SZ, 1U << 18U);
}

std::string_view Conversation::read_line(std::size_t limit) {
  for (std::size_t searched = 0;;) {
    const std::string_view unread = std::string_view(incoming_).substr(consumed_);
    const std::size_t end = unread.find('\n', searched);
    if (std::min(end, unread.size()) > limit) {
      throw Error("garbled reply {}: the line passes the limit of {} bytes",
                  pipe_protocol::quote(unread), limit);
    }
    if (end != std::string_view::npos) {
      consumed_ += end + 1;
      return unread.substr(0, end);
    }
    searched = unread.size();
    incoming_.erase(0, std::exchange(consumed_, 0));
    exchange_bytes();
  }
}

void Conversation::exchange_bytes() {
  if (!outgoing_.empty()) {
    const ssize_t sent =
        ::write(to_child_.get(), outgoing_.data() + sent_, outgoing_.size() - sent_);
    if (sent > 0) sent_ += static_cast<std::size_t>(sent);
    if (sent_ == outgoing_.size() || (sent < 0 && errno == EPIPE)) {
      outgoing_.clear();
      sent_ = 0;
    }
  }
  if (!outgoing_.empty()) {
    std::array<pollfd, 2> ready{{{from_child_.get(), POLLIN, 0}, {to_child_.get(), POLLOUT, 0}}};
    ::poll(ready.data(), ready.size(), -1);
    if (ready[0].revents == 0) return;
  }
  const std::size_t count =
      read_some(from_child_.get(), block_.data(), block_.size(), "the command");
  if (count == 0) {
    to_child_ = Descriptor();
    throw SubjectDied("the command " + describe_exit(reap(child_)));
  }
  incoming_.append(block_.data(), count);
}

double Conversation::cpu_seconds() const { return usage_of(child_).cpu_seconds; }

void Conversation::note_batch(std::size_t cases, double seconds) {
  if (seconds > 0.02 && cases > 1) batch_size_ = std::max<std::size_t>(batch_size_ / 2, 1);
  if (seconds < 0.005 && cases == batch_size_ && batch_size_ < 512) batch_size_ *= 2;
}

}  // namespace haycheck

#include "haycheck/properties/isolation/messages.hpp"

#include <sys/socket.h>

#include <cerrno>
#include <cstring>

#include "haycheck/properties/cases/fields.hpp"

namespace haycheck {

template <class Visit>
void visit_fields(const Failure* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Failure::kind, &Failure::detail, &Failure::offset, &Failure::access,
                      &Failure::code_address, &Failure::survived);
}

}  // namespace haycheck

namespace haycheck::detail {

template <class Visit>
void visit_fields(const Request* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Request::job, &Request::begin, &Request::end, &Request::ignored,
                      &Request::calls, &Request::size_below, &Request::share);
}

template <class Visit>
void visit_fields(const Reply* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Reply::error, &Reply::failure, &Reply::interface, &Reply::offsets,
                      &Reply::seconds, &Reply::raw);
}

namespace {

template <class Message>
std::string write_frame(const Message& message) {
  std::string bytes = archive::write(message, std::string(sizeof(std::size_t), '\0'));
  const std::size_t size = bytes.size();
  std::memcpy(bytes.data(), &size, sizeof(size));
  return bytes;
}

template <class Message>
Message read_frame(std::string_view frame) {
  return archive::read<Message>(frame.substr(sizeof(std::size_t)));
}

}  // namespace

std::string frame(const Request& request) { return write_frame(request); }
std::string frame(const Reply& reply) { return write_frame(reply); }
Request read_request(std::string_view frame) { return read_frame<Request>(frame); }
Reply read_reply(std::string_view frame) { return read_frame<Reply>(frame); }

std::optional<std::size_t> frame_size(std::string_view bytes) {
  std::size_t size = 0;
  if (bytes.size() < sizeof(size)) return std::nullopt;
  std::memcpy(&size, bytes.data(), sizeof(size));
  return size;
}

bool send_all(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

}  // namespace haycheck::detail

#include "base/interrupt.h"

#include <atomic>
#include <csignal>

namespace addiff {
namespace {

std::atomic<int> noted_signal = 0;
std::atomic<int> open_scopes = 0;

void die_by(int signal_number) {
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void on_signal(int signal_number) {
  noted_signal = signal_number;
  if (open_scopes == 0) die_by(signal_number);
}

}  // namespace

CleanupScope::CleanupScope() { ++open_scopes; }

CleanupScope::~CleanupScope() { --open_scopes; }

void handle_interrupts() {
  for (const int signal_number : {SIGINT, SIGTERM, SIGHUP}) {
    const bool was_ignored = std::signal(signal_number, on_signal) == SIG_IGN;
    if (was_ignored && signal_number == SIGHUP) std::signal(signal_number, SIG_IGN);  // under nohup
  }
}

void throw_if_interrupted() {
  if (noted_signal != 0) throw Interrupted();
}

void exit_if_interrupted() {
  if (noted_signal != 0) die_by(noted_signal);
}

}  // namespace addiff

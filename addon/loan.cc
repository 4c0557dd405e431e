#include "loan.h"

#include <mutex>
#include <stdexcept>

namespace moshdeck {
namespace {

// Node frees the function when its environment ends, even if a worker still holds the loan.
struct Lender {
  std::mutex mutex;
  napi_threadsafe_function release = nullptr;
};

void forget(napi_env, void* data, void*) {
  const std::unique_ptr<std::shared_ptr<Lender>> lender(static_cast<std::shared_ptr<Lender>*>(data));
  std::lock_guard lock((*lender)->mutex);
  (*lender)->release = nullptr;
}

void giveBack(Lender& lender) {
  std::lock_guard lock(lender.mutex);
  // A call that finds the function closing has released it already.
  if (lender.release &&
      napi_call_threadsafe_function(lender.release, nullptr, napi_tsfn_nonblocking) == napi_ok)
    napi_release_threadsafe_function(lender.release, napi_tsfn_release);
}

}  // namespace

std::shared_ptr<void> makeLoan(napi_env env, napi_value release) {
  const auto lender = std::make_shared<Lender>();
  auto* const nodesShare = new std::shared_ptr<Lender>(lender);
  napi_value label;
  if (napi_create_string_utf8(env, "moshdeck:texture", NAPI_AUTO_LENGTH, &label) != napi_ok ||
      napi_create_threadsafe_function(env, release, nullptr, label, 0, 1, nodesShare, forget, nullptr,
                                      nullptr, &lender->release) != napi_ok) {
    delete nodesShare;
    throw std::runtime_error("The texture could not be borrowed.");
  }
  return {lender.get(), [lender](void*) { giveBack(*lender); }};
}

}  // namespace moshdeck

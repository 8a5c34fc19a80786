#include "solve/prices/pricer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace distmatch::engine {
namespace {

constexpr int restart_stage = 2;
constexpr int least_stages = 5;
constexpr int most_stages = 40;
constexpr double rounding_temperature = 0.4;  // above it, prices are too far from whole ones

}  // namespace

Pricer::Pricer(const Problem& problem) : problem_(problem), guide_(opening_guide(problem)) {
  outlook_.scale = guide_.temperature;
}

void Pricer::advance(Gain target, ThreadPool* pool, Meter& meter) {
  const double care = std::pow(3.0, std::min(coolings_, 8));
  const double evaluations = (stage_ < 2 ? 15 : 30) * care;
  const Stage stage = {.evaluations = static_cast<int>(evaluations),
                       .violation = (stage_ < 2 ? 0.01 : 0.003) / care,
                       .patience = 3};
  StageEnd end = anneal(problem_, guide_, stage, pool, meter);
  double bound = end.certificate.in_gains(end.certificate.total);
  outlook_.slack = coolings_ == 0 ? std::min(std::max(stage_bound_ - bound, 0.0), end.value - bound) : 0;
  stage_bound_ = bound;
  if (bound < guide_bound_ || !outlook_.guide) {
    guide_bound_ = bound;
    outlook_.guide = std::make_shared<Guide>(guide_);
  }
  keep_if_lower(std::move(end.certificate), guide_.prices);
  if (stage_ == restart_stage) restart_ = {guide_.prices, guide_.temperature};
  if (stage_ > restart_stage && !meter.expired()) {
    Prices frozen = predict(guide_.prices, 0.7);
    bound = std::min(bound, try_prices(frozen, meter));
    if (guide_.temperature < rounding_temperature && outlook_.certificate->bound >= target &&
        !meter.expired()) {
      for (double& price : frozen) price = std::rint(price);
      try_prices(frozen, meter);
    }
  }

  const double gap = std::min(bound - static_cast<double>(target), 0.01 * outlook_.scale * problem_.slots());
  const bool pays = std::exchange(last_bound_, bound) - bound > 0.02 * std::max(gap, 0.5);
  if (++stage_ < least_stages || (pays && stage_ < most_stages)) {
    Prices next = warmer_.empty() ? guide_.prices : predict(guide_.prices, 0.35);
    warmer_ = std::exchange(guide_.prices, std::move(next));
    guide_.temperature /= 2;
    return;
  }
  ++coolings_;
  guide_ = restart_;
  stage_ = restart_stage;
  warmer_.clear();
}

Prices Pricer::predict(const Prices& now, double stride) const {
  Prices prices = now;
  for (int i = 0; i < size_of(prices); ++i) {
    prices[i] += stride * (now[i] - warmer_[i]);
    const bool kinked = i < problem_.rows() ? problem_.least[i] != problem_.most[i]
                                            : i < wrap_price(problem_, problem_.first_wrapping);
    if (kinked && prices[i] * now[i] <= 0) prices[i] = 0;
  }
  return prices;
}

void Pricer::keep_if_lower(Certificate certificate, const Prices& prices) {
  const double bound = certificate.in_gains(certificate.total);
  if (outlook_.certificate && bound >= outlook_.bound) return;
  outlook_.bound = bound;
  outlook_.certificate = std::make_shared<Certificate>(std::move(certificate));
  outlook_.prices = std::make_shared<Prices>(prices);
}

double Pricer::try_prices(const Prices& prices, Meter& meter) {
  Certificate certificate(problem_, prices, Certificate::Detail::regrets, meter);
  const double bound = certificate.in_gains(certificate.total);
  keep_if_lower(std::move(certificate), prices);
  return bound;
}

}  // namespace distmatch::engine

#pragma once
#include <cstdio>
#include <cstdlib>
#define knob(name, d)                                                                \
  ([] {                                                                              \
    static const double v_ = std::getenv(name) ? std::atof(std::getenv(name)) : (d); \
    return v_;                                                                       \
  }())
#define LOG(...)                         \
  do {                                   \
    if (knob("LOG", 0) > 0) {            \
      std::fprintf(stderr, __VA_ARGS__); \
      std::fputc('\n', stderr);          \
    }                                    \
  } while (0)

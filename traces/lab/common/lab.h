/* Shared by the programs that run in the guest. */
#pragma once
#include <fcntl.h>
#include <linux/tcp.h>
#include <netinet/in.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { PORT = 5001, SNAP = 96, ETHERNET = 1 };

static inline long must(long result, const char *what) {
  if (result < 0) {
    perror(what);
    exit(1);
  }
  return result;
}

/* A scenario's keys are in the environment. */
static inline const char *textSetting(const char *key, const char *fallback) { return getenv(key) ?: fallback; }

static inline double setting(const char *key, double fallback) { return getenv(key) ? atof(getenv(key)) : fallback; }

static inline int be16(const uint8_t *p) { return p[0] << 8 | p[1]; }

static inline uint32_t be32(const uint8_t *p) { return (uint32_t)be16(p) << 16 | be16(p + 2); }

/* The origin comes off first, or a double would lose the wall clock's microseconds. */
static inline double secondsSince(clockid_t clock, double origin) {
  struct timespec t;
  clock_gettime(clock, &t);
  return t.tv_sec - origin + t.tv_nsec * 1e-9;
}

/* The finalizer of SplitMix64 (Steele, Lea and Flood 2014, with Stafford's constants). */
static inline uint64_t mix(uint64_t x) {
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

/* Between 0 and 1, and set by its arguments alone, so that every sender meets the same luck. */
static inline double uniform(uint64_t seed, int stream, uint64_t index) {
  return ((mix(mix(seed * 16 + stream + 1) + index * 0x9e3779b97f4a7c15) >> 11) + .5) / (1ULL << 53);
}

static inline FILE *createFile(const char *name) {
  FILE *f = fopen(name, "w");
  must(f ? 0 : -1, name);
  return f;
}

static inline FILE *createPcap(const char *name, uint32_t snap, uint32_t link) {
  FILE *f = createFile(name);
  fwrite((uint32_t[]){0xa1b2c3d4, 2 | 4 << 16, 0, 0, snap, link}, 24, 1, f);
  return f;
}

/* The `kept` bytes of the frame must follow. */
static inline void beginRecord(FILE *pcap, uint32_t seconds, uint32_t micros, uint32_t kept, uint32_t whole) {
  fwrite((uint32_t[]){seconds, micros, kept, whole}, 16, 1, pcap);
}

/* Moves this thread into a network namespace that `ip netns add` made. */
static inline void enterHost(const char *name) {
  char path[64];
  snprintf(path, sizeof path, "/run/netns/%s", name);
  must(setns(must(open(path, O_RDONLY), path), CLONE_NEWNET), "setns");
}

typedef union {
  struct tcp_info tcp;
  uint16_t words[256];
} TcpInfo;

static inline TcpInfo infoOf(int socket) {
  TcpInfo info = {.words = {0}};
  getsockopt(socket, IPPROTO_TCP, TCP_INFO, &info, &(socklen_t){sizeof info});
  return info;
}

/* tcpi_total_rto, which Linux before 6.7 and its headers lack. */
static inline unsigned timeoutsOf(const TcpInfo *info) { return info->words[120]; }

static inline FILE *createSamples(const char *name) {
  FILE *f = createFile(name);
  fputs("time_s,cwnd,srtt_ms,ca_state\n", f);
  return f;
}

static inline void sample(FILE *samples, double time, int socket) {
  struct tcp_info tcp = infoOf(socket).tcp;
  fprintf(samples, "%.3f,%u,%.2f,%u\n", time, tcp.tcpi_snd_cwnd, tcp.tcpi_rtt / 1e3, tcp.tcpi_ca_state);
}

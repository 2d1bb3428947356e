/* The two hosts: network namespaces with one TUN interface each, and their sockets. */
#pragma once
#include <arpa/inet.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <sys/ioctl.h>

#include "common/lab.h"

static void setSysctl(const char *name, const char *value) {
  char path[128];
  snprintf(path, sizeof path, "/proc/sys/net/ipv4/%s", name);
  FILE *f = createFile(path);
  fputs(value, f);
  fclose(f);
}

/* Moves this process into a new host with one TUN interface. */
static int newHost(const char *address) {
  must(unshare(CLONE_NEWNET), "unshare");
  setSysctl("tcp_sack", textSetting("sack", "1"));
  setSysctl("tcp_timestamps", textSetting("timestamps", "1"));
  int tun = must(open("/dev/net/tun", O_RDWR | O_NONBLOCK), "tun"), s = socket(AF_INET, SOCK_DGRAM, 0);
  struct ifreq r = {.ifr_name = "t0", .ifr_flags = IFF_TUN | IFF_NO_PI};
  must(ioctl(tun, TUNSETIFF, &r), "TUNSETIFF");
  struct sockaddr_in *a = (void *)&r.ifr_addr;
  *a = (struct sockaddr_in){.sin_family = AF_INET, .sin_addr = {inet_addr(address)}};
  must(ioctl(s, SIOCSIFADDR, &r), "address");
  a->sin_addr.s_addr = inet_addr("255.255.255.0");
  must(ioctl(s, SIOCSIFNETMASK, &r), "netmask");
  r.ifr_qlen = 8192;
  ioctl(s, SIOCSIFTXQLEN, &r);
  r.ifr_flags = IFF_UP;
  must(ioctl(s, SIOCSIFFLAGS, &r), "up");
  return tun;
}

static struct sockaddr_in senderAt(int p) {
  return (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons(p), .sin_addr = {inet_addr("192.0.2.1")}};
}

static int serve(int p, const char *cc) {
  int s = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
  struct sockaddr_in a = senderAt(p);
  must(setsockopt(s, IPPROTO_TCP, TCP_CONGESTION, cc, strlen(cc)), cc);
  must(bind(s, (void *)&a, sizeof a), "bind");
  listen(s, 1);
  return s;
}

static int download(int p, int receiveBuffer) {
  int s = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
  struct sockaddr_in a = senderAt(p);
  if (receiveBuffer) setsockopt(s, SOL_SOCKET, SO_RCVBUF, &receiveBuffer, sizeof receiveBuffer);
  (void)!connect(s, (void *)&a, sizeof a);
  return s;
}

static long senderTimeouts(FILE *netstat) {
  static char names[8192], values[8192];
  if (!fgets(names, sizeof names, netstat) || !fgets(values, sizeof values, netstat)) return -1;
  char *ns, *vs;
  for (char *n = strtok_r(names, " ", &ns), *v = strtok_r(values, " ", &vs); n;
       n = strtok_r(0, " ", &ns), v = strtok_r(0, " ", &vs))
    if (!strcmp(n, "TCPTimeouts")) return atol(v);
  return -1;
}

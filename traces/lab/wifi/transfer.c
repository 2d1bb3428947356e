/* One TCP transfer between two network namespaces, starting at time 0: transfer CLIENT PORT
 *
 * The sender uses PORT. Prints its goodput and the kernel's counts as JSON. With capture=1 it writes
 * server.pcap, wire.pcap (where the wire meets the access point) and client.pcap.
 */
#include <arpa/inet.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <linux/sockios.h>
#include <math.h>
#include <net/if.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "clock.h"

enum { SLOT = 256, SLOTS = 1 << 16, BLOCK = 1 << 16, LONGEST_S = 120 };

/* The ring holds the whole transfer, so capturing takes almost no time from it. */
static uint8_t *startCapture(const char *interface) {
  if (!setting("capture", 0)) return 0;
  int s = must(socket(AF_PACKET, SOCK_RAW, 0), "packet socket");
  setsockopt(s, SOL_PACKET, PACKET_VERSION, &(int){TPACKET_V2}, sizeof(int));
  struct tpacket_req ring = {BLOCK, SLOTS * SLOT / BLOCK, SLOT, SLOTS};
  must(setsockopt(s, SOL_PACKET, PACKET_RX_RING, &ring, sizeof ring), "ring");
  struct sockaddr_ll a = {
      .sll_family = AF_PACKET, .sll_protocol = htons(ETH_P_ALL), .sll_ifindex = if_nametoindex(interface)};
  must(bind(s, (void *)&a, sizeof a), interface);
  return mmap(0, SLOTS * SLOT, PROT_READ, MAP_SHARED, s, 0);
}

static void save(const uint8_t *ring, const char *name) {
  if (!ring) return;
  FILE *f = createPcap(name, SNAP, ETHERNET);
  for (int i = 0; i < SLOTS; i++) {
    const struct tpacket2_hdr *h = (void *)(ring + i * SLOT);
    if (!(h->tp_status & TP_STATUS_USER)) return;
    const uint8_t *p = (uint8_t *)h + h->tp_mac;
    if (be16(p + 12) != ETH_P_IP || p[23] != IPPROTO_TCP || (be16(p + 34) != PORT && be16(p + 36) != PORT)) continue;
    uint32_t kept = fmin(SNAP, h->tp_snaplen);
    beginRecord(f, h->tp_sec, h->tp_nsec / 1000, kept, h->tp_len);
    fwrite(p, kept, 1, f);
  }
  fprintf(stderr, "%s: the ring is too small\n", name);
  exit(1);
}

static int openSocket(int port) {
  int s = socket(AF_INET, SOCK_STREAM, 0);
  struct sockaddr_in a = {.sin_family = AF_INET, .sin_port = htons(port)};
  setsockopt(s, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
  setsockopt(s, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger)); /* nothing outlives the run */
  const char *cc = textSetting("cc", "cubic");
  must(setsockopt(s, IPPROTO_TCP, TCP_CONGESTION, cc, strlen(cc)), cc);
  must(bind(s, (void *)&a, sizeof a), "bind");
  return s;
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: transfer CLIENT PORT\n", stderr);
    exit(2);
  }
  int port = atoi(argv[2]), upload = setting("upload", 0), serverPort = upload ? port + 200 : port;
  long total = setting("bytes", 6e6), written = 0, received = 0;
  origin = setting("origin", 0);
  uint8_t *wireRing = startCapture("uplink");
  enterHost("server");
  uint8_t *serverRing = startCapture("eth0");
  int listener = openSocket(serverPort);
  listen(listener, 1);
  enterHost(argv[1]);
  uint8_t *clientRing = startCapture("wlan1");
  int client = openSocket(upload ? port : 0);
  must(now() < 0 ? 0 : -1, "set-up ran past time 0");
  clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &(struct timespec){origin, 0}, 0);
  alarm(2 * LONGEST_S);
  struct sockaddr_in a = {.sin_family = AF_INET, .sin_port = htons(serverPort), .sin_addr = {inet_addr("192.0.2.1")}};
  must(connect(client, (void *)&a, sizeof a), "connect");
  int server = upload ? -1 : must(accept(listener, 0, 0), "accept"), out = upload ? client : server;

  static char zeros[1 << 16];
  double first = now();
  for (int unacknowledged = 1; unacknowledged && now() < LONGEST_S;) {
    for (long n; written < total && (n = send(out, zeros, fmin(sizeof zeros, total - written), MSG_DONTWAIT)) > 0;)
      written += n;
    if (server < 0) server = must(accept(listener, 0, 0), "accept");
    struct pollfd ready[] = {{upload ? server : client, POLLIN, 0}, {out, written < total ? POLLOUT : 0, 0}};
    poll(ready, 2, received < total ? 100 : 1);
    if (ready[0].revents) received += must(recv(ready[0].fd, 0, 1 << 24, MSG_TRUNC), "recv");
    if (received == total) ioctl(out, SIOCOUTQ, &unacknowledged);
  }
  double duration = now() - first;
  TcpInfo info = infoOf(out);
  shutdown(out, SHUT_WR);
  usleep(100000);
  shutdown(upload ? server : client, SHUT_WR);
  usleep(400000);
  printf(
      "{\"goodput_bps\":%.0f,\"retransmissions\":%u,\"timeouts\":%u,\"dsacks\":%u,\"duration_s\":%.3f,\"complete\":%s}"
      "\n",
      received * 8 / duration, info.tcp.tcpi_total_retrans, timeoutsOf(&info), info.tcp.tcpi_dsack_dups, duration,
      received == total ? "true" : "false");
  save(serverRing, "server.pcap");
  save(wireRing, "wire.pcap");
  save(clientRing, "client.pcap");
  return 0;
}

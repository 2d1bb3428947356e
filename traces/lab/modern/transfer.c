/* Runs TCP flows between network namespaces, captures them, and prints a JSON line for each measured flow.
 *
 *   transfer WORD...
 *     flow:FROM:TO:ADDRESS:PORT:CC:BYTES   TO downloads from FROM, which listens at ADDRESS:PORT. With BYTES 0
 *                                          it is a background flow, which lasts until the others have ended
 *     tap:NAMESPACE:DEVICE:FILE            a pcap of the device
 *     at:SECONDS:COMMAND                   a shell command to run that long after the start; in order of time
 *     samples:FILE                         the first flow's window and round trip, every 0.1 s
 */
#include <arpa/inet.h>
#include <linux/filter.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <net/if.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/sendfile.h>

#include "common/lab.h"

enum { FRAME = 256, FRAMES = 8192, CHUNK = 1 << 17, MOST = 16, TICK_US = 10000 };
typedef struct {
  int listener, sender, receiver;
  struct sockaddr_in at;
  long bytes;
  double began, ended;
  TcpInfo last;
} Flow;
typedef struct {
  int socket;
  char *ring;
  unsigned next;
  FILE *file;
} Tap;

static Flow flows[MOST];
static Tap taps[MOST];
static int flowCount, tapCount, zeros;
static atomic_int measuredLeft, flowsLeft;

static double now(void) { return secondsSince(CLOCK_MONOTONIC, 0); }

static char *field(void) { return strtok(0, ":"); }

static int socketIn(const char *namespace, int family, int type) {
  enterHost(namespace);
  return must(socket(family, type, 0), "socket");
}

static void openTap(Tap *tap) {
  int s = tap->socket = socketIn(field(), AF_PACKET, SOCK_RAW);
  struct sockaddr_ll device = {
      .sll_family = AF_PACKET, .sll_protocol = htons(ETH_P_ALL), .sll_ifindex = if_nametoindex(field())};
  struct sock_fprog snap = {1, &(struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SNAP)};
  struct tpacket_req ring = {1 << 16, (FRAMES * FRAME) >> 16, FRAME, FRAMES};
  must(setsockopt(s, SOL_SOCKET, SO_ATTACH_FILTER, &snap, sizeof snap), "snap length");
  must(setsockopt(s, SOL_PACKET, PACKET_VERSION, &(int){TPACKET_V2}, sizeof(int)), "ring version");
  must(setsockopt(s, SOL_PACKET, PACKET_RX_RING, &ring, sizeof ring), "ring");
  tap->ring = mmap(0, FRAMES * FRAME, PROT_READ | PROT_WRITE, MAP_SHARED, s, 0);
  must(bind(s, (void *)&device, sizeof device), "bind tap");
  tap->file = createPcap(field(), SNAP, ETHERNET);
}

static void drain(Tap *tap) {
  for (;; tap->next++) {
    volatile struct tpacket2_hdr *frame = (void *)(tap->ring + tap->next % FRAMES * FRAME);
    if (!(frame->tp_status & TP_STATUS_USER)) return;
    beginRecord(tap->file, frame->tp_sec, frame->tp_nsec / 1000, frame->tp_snaplen, frame->tp_len);
    fwrite((char *)frame + frame->tp_mac, frame->tp_snaplen, 1, tap->file);
    frame->tp_status = TP_STATUS_KERNEL;
  }
}

static void closeTap(Tap *tap) {
  struct tpacket_stats counts;
  drain(tap);
  fclose(tap->file);
  must(getsockopt(tap->socket, SOL_PACKET, PACKET_STATISTICS, &counts, &(socklen_t){sizeof counts}), "tap counts");
  if (counts.tp_drops) {
    fprintf(stderr, "a capture missed %u packets\n", counts.tp_drops);
    exit(1);
  }
}

static void openFlow(Flow *flow) {
  int s = flow->listener = socketIn(field(), AF_INET, SOCK_STREAM);
  flow->receiver = socketIn(field(), AF_INET, SOCK_STREAM);
  flow->at.sin_family = AF_INET;
  flow->at.sin_addr.s_addr = inet_addr(field());
  flow->at.sin_port = htons(atoi(field()));
  const char *cc = field();
  flow->bytes = atol(field());
  must(setsockopt(s, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)), "reuse");
  must(setsockopt(s, IPPROTO_TCP, TCP_CONGESTION, cc, strlen(cc)), cc);
  must(bind(s, (void *)&flow->at, sizeof flow->at), "bind");
  listen(s, 1);
  flowsLeft++;
  measuredLeft += flow->bytes > 0;
}

/* The flow ends with the receiver's FIN, which travels with the last acknowledgement. */
static void *serve(void *argument) {
  Flow *flow = argument;
  int s = flow->sender = must(accept(flow->listener, 0, 0), "accept");
  flow->began = now();
  for (long left = flow->bytes; flow->bytes ? left > 0 : measuredLeft > 0;)
    left -= must(sendfile(s, zeros, &(off_t){0}, left > 0 && left < CHUNK ? left : CHUNK), "sendfile");
  shutdown(s, SHUT_WR);
  must(read(s, &(char){0}, 1), "read");
  flow->ended = now();
  flow->last = infoOf(s);
  measuredLeft -= flow->bytes > 0;
  flowsLeft--;
  return 0;
}

static void *download(void *argument) {
  static char unused[1 << 20];
  Flow *flow = argument;
  must(connect(flow->receiver, (void *)&flow->at, sizeof flow->at), "connect");
  while (must(recv(flow->receiver, unused, sizeof unused, MSG_TRUNC), "recv")) {
  }
  close(flow->receiver);
  return 0;
}

static void report(const Flow *flow) {
  const struct tcp_info *tcp = &flow->last.tcp;
  double seconds = flow->ended - flow->began;
  printf(
      "{\"goodput_bps\":%.0f,\"retransmissions\":%u,\"timeouts\":%u,\"data_segments\":%u,\"marked\":%u,"
      "\"duration_s\":%.4f,\"receive_window_limited_s\":%.3f,\"send_buffer_limited_s\":%.3f}\n",
      flow->bytes * 8 / seconds, tcp->tcpi_total_retrans, timeoutsOf(&flow->last), tcp->tcpi_data_segs_out,
      tcp->tcpi_delivered_ce, seconds, tcp->tcpi_rwnd_limited / 1e6, tcp->tcpi_sndbuf_limited / 1e6);
}

/* QEMU needs two host threads to wake a halted processor, which is slow; it counts no-ops at almost no cost. */
static void *neverHalt(void *unused) {
  sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){0});
  for (;;) __asm__ volatile(".p2align 9; 1: .fill 500, 1, 0x90; jmp 1b");
  return unused;
}

int main(int argc, char **argv) {
  FILE *samples = 0;
  struct {
    double at;
    const char *command;
  } events[MOST + 1] = {0}, *added = events, *due = events;
  pthread_create(&(pthread_t){0}, 0, neverHalt, 0);
  must(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){2}), "priority");
  zeros = memfd_create("zeros", 0);
  must(write(zeros, calloc(CHUNK, 1), CHUNK), "zeros");
  for (int i = 1; i < argc; i++) {
    const char *kind = strtok(argv[i], ":");
    if (!strcmp(kind, "flow")) openFlow(&flows[flowCount++]);
    if (!strcmp(kind, "tap")) openTap(&taps[tapCount++]);
    if (!strcmp(kind, "at")) {
      added->at = atof(field());
      added++->command = strtok(0, "");
    }
    if (!strcmp(kind, "samples")) samples = createSamples(field());
  }
  double origin = now();
  for (int i = 0; i < flowCount; i++) {
    pthread_create(&(pthread_t){0}, 0, serve, &flows[i]);
    pthread_create(&(pthread_t){0}, 0, download, &flows[i]);
  }
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){1}); /* below the flows, so that capturing delays none */
  /* A further 0.3 s lets the path empty, so that a packet which is missing at a tap was dropped. */
  for (int tick = 0, spare = 300000 / TICK_US; flowsLeft || spare--; tick++) {
    usleep(TICK_US);
    for (int i = 0; i < tapCount; i++) drain(&taps[i]);
    if (due->command && now() - origin >= due->at && system(due++->command)) return 1;
    if (samples && tick % 10 == 0 && flows->began && !flows->ended) sample(samples, now() - origin, flows->sender);
    if (now() - origin > 900) {
      fputs("the flows did not end\n", stderr);
      exit(1);
    }
  }
  for (int i = 0; i < tapCount; i++) closeTap(&taps[i]);
  for (int i = 0; i < flowCount; i++)
    if (flows[i].bytes) report(&flows[i]);
  return 0;
}
